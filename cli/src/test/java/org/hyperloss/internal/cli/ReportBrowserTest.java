package org.hyperloss.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Looks at reports in headless Chromium. Maven runs it under {@code -Pbrowser}. */
class ReportBrowserTest {
  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  @AfterAll
  static void stop() {
    browser.quit();
  }

  private static File onPath(String program) {
    return Splitter.on(File.pathSeparator)
        .splitToStream(System.getenv("PATH"))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError("there is no " + program + " on the PATH"));
  }

  private static void open(String input, String command) {
    Path page =
        folder.resolve("page" + Integer.toHexString((input + command).hashCode()) + ".html");
    Invocation run = Invocation.withInput(input, command + " " + page);
    assertThat(run.exit()).as(run.err()).isZero();
    emulate(1280, "light");
    browser.get(page.toUri().toString());
  }

  private static void emulate(int width, String scheme) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  private static double number(String expression) {
    return ((Number) browser.executeScript("return " + expression)).doubleValue();
  }

  private static double brightness(String property) {
    return number(
        "getComputedStyle(document.body)."
            + property
            + ".match(/\\d+/g).slice(0, 3).reduce((a, b) => a + +b, 0) / 765");
  }

  @ParameterizedTest
  @CsvSource({
    "report examples/search.kuifje --output, engines source strategy hyper triangle prior sampling",
    "report examples/eavesdrop.kuifje --output, engines source strategy hyper prior sampling bounds",
    "report examples/pump.pomdp --horizon 4 --output, engines model source strategy prior sampling",
    "validate --programs 200 --report, totals traits constructs checks risks"
  })
  void aPageIsWholeOfflineInBothSchemesAndOnAPhone(String command, String sections) {
    open("", command);
    for (String id : Splitter.on(' ').split(sections)) {
      assertThat(browser.findElement(By.id(id)).getSize().height).as(id).isGreaterThan(50);
    }
    assertThat(number("performance.getEntriesByType('resource').length")).isZero();
    assertThat(brightness("backgroundColor") - brightness("color")).isGreaterThan(0.6);
    emulate(360, "dark");
    assertThat(brightness("color") - brightness("backgroundColor")).isGreaterThan(0.6);
    assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(360);
  }

  @Test
  void theStrategyFoldsAndLinksToItsLines() {
    open("", "report examples/search.kuifje --output");
    WebElement inner = browser.findElement(By.cssSelector("#strategy details p"));
    assertThat(inner.isDisplayed()).isTrue();
    browser.findElement(By.cssSelector("#strategy summary")).click();
    assertThat(inner.isDisplayed()).isFalse();
    browser.findElement(By.cssSelector("#strategy .pick a")).click();
    assertThat(browser.findElement(By.cssSelector(":target")).getText()).contains("choose t");
  }

  @Test
  void sourceStaysText() {
    String comment = "/* </style><img src=x><script>document.title='run'</script> \"&amp; */";
    open(
        "input a, img, b : 0..1; program P { print a<img "
            + comment
            + "|| b>a; } loss l = bayes(a<img);",
        "report - --output");
    assertThat(browser.findElements(By.cssSelector("img, script"))).isEmpty();
    assertThat(browser.findElement(By.id("source")).getText()).contains(comment);
  }
}
