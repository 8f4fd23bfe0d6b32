package org.hyperloss.internal.shrink;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hyperloss.internal.generate.Rewriter;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Expr;
import org.hyperloss.internal.syntax.LossTerm;
import org.hyperloss.internal.syntax.Statement;
import org.hyperloss.internal.syntax.Type;

/** Makes one of a file's edits, which are numbered in the order that the tree is walked. */
final class Edit extends Rewriter {
  private final Inlining inlining;

  /** The edits still to be passed over. It is negative once the edit has been made. */
  private int ahead;

  private Edit(List<Declaration> file, int number) {
    inlining = new Inlining(file);
    ahead = number;
  }

  /** Empty if the file has no edit of that number. */
  static Optional<List<Declaration>> apply(List<Declaration> file, int number) {
    Edit edit = new Edit(file, number);
    List<Declaration> edited = edit.file(file);
    return edit.ahead < 0 ? Optional.of(edited) : Optional.empty();
  }

  @Override
  public List<Declaration> file(List<Declaration> file) {
    return visit(file, node -> SimplerFiles.of(node, inlining), super::file);
  }

  @Override
  public List<Statement> block(List<Statement> block) {
    return visit(block, node -> SimplerBlocks.of(node, inlining), super::block);
  }

  @Override
  public Statement statement(Statement statement) {
    return visit(statement, SimplerBlocks::of, super::statement);
  }

  @Override
  public Expr expr(Expr expr) {
    return visit(expr, node -> SimplerExpressions.of(node, inlining), super::expr);
  }

  @Override
  public Type type(Type type) {
    return visit(type, node -> SimplerExpressions.of(node, inlining), super::type);
  }

  @Override
  public List<LossTerm> loss(List<LossTerm> terms) {
    return visit(terms, Omissions::leavingSome, super::loss);
  }

  @Override
  public LossTerm term(LossTerm term) {
    return visit(term, SimplerExpressions::of, super::term);
  }

  private <T> T visit(T node, Function<T, List<T>> simpler, UnaryOperator<T> descend) {
    if (ahead < 0) {
      return node;
    }
    List<T> edits = simpler.apply(node);
    int wanted = ahead;
    ahead -= edits.size();
    return ahead < 0 ? edits.get(wanted) : descend.apply(node);
  }
}
