using System.Text.Json;
using System.Text.RegularExpressions;
using EtoDaemon.Formats.Text;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed partial class LanguageTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task Each_language_has_every_text_with_the_same_values_and_one_for_each_of_the_daemons_codes()
    {
        await OpenDisplayAsync();
        var languages = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string>>>(await Page.EvaluateAsync<string>("""
            import('/assets/language/language.js')
              .then(({ LANGUAGES }) => JSON.stringify(Object.fromEntries(LANGUAGES.map(({ code, texts }) => [code, texts]))))
            """))!;

        Assert.Equal(["en", "de", "zh"], languages.Keys);
        Assert.All(languages.Values, texts => Assert.Equal(Shapes(languages["en"]), Shapes(texts)));
        Assert.DoesNotContain(languages["zh"], text => Word().IsMatch(Untranslatable().Replace(text.Value, "")));
        string[] aboutNoTask = [WarningCodes.OverBudget, WarningCodes.NoEndGiven, WarningCodes.TooManyTasks];
        string[] codes =
        [
            .. Enum.GetValues<WaitKind>().Select(kind => $"wait.{EnumText.Name(kind)}"),
            .. ConstantsOf(typeof(WarningCodes)).Except(aboutNoTask).Select(code => $"warning.{code}"),
            .. ConstantsOf(typeof(EventTypes)),
        ];
        Assert.Empty(codes.Except(languages["en"].Keys));
    }

    [Fact]
    public async Task The_browsers_language_or_the_address_gives_words_dates_and_reasons()
    {
        await Shop.SetUpAsync(workers: TestShop.NamedWorkers);
        await Page.AddInitScriptAsync("Object.defineProperty(navigator, 'languages', { value: ['fr-FR', 'de-DE', 'en'] })");
        await OpenDisplayAsync("?worker=s1");
        await Shop.SendAsync("task.delayed", """{"order":"T-7", "task":"casing", "extraHours":1.5, "reason":"{what} & $&"}""");
        await Expect(Page.Locator("#date")).ToHaveTextAsync("Mo., 4. Jan.");
        await Expect(Page.Locator("#changed .what").First).ToHaveTextAsync("T-7 Set the casing verzögert 1,5 Std. ({what} & $&)");
        await Expect(Page.Locator("#next .remarks")).ToHaveTextAsync("Wartet auf T-7 Set the casing");
        await Shop.SendAsync("worker.absent", """{"worker":"s1", "from":"2027-01-07", "until":"2027-01-08"}""");
        await Expect(Page.Locator("#away")).ToHaveTextAsync("Abwesend von Do 00:00 bis Fr 24:00");

        await OpenDayListAsync("?date=2027-01-05&lang=zh-CN");
        await Expect(Page.Locator("html")).ToHaveAttributeAsync("lang", "zh-Hans");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("2027年1月5日星期二");
        await Expect(Page.Locator("[data-key='worker:s1']")).ToContainTextAsync("等待 T-7 Set the casing计划完工：周三 09:30");
        await Page.GetByText("English").ClickAsync();
        await Expect(Page.Locator("h1")).ToContainTextAsync("Tuesday");
    }

    [Fact]
    public async Task The_board_and_its_forms_speak_German_and_read_days_and_numbers_as_Germans_write_them()
    {
        await Shop.SetUpAsync();
        await OpenBoardAsync();
        await PressAsync("Language");
        await Page.GetByRole(AriaRole.Link, new() { Name = "Deutsch" }).ClickAsync();
        await Bar("Lower the rotor").ClickAsync();
        await Expect(Panel).ToContainTextAsync("BeginnDi 5. Jan 08:00");

        await PressAsync("Verzögerung");
        await Dialog.GetByLabel("Zusätzliche Stunden").FillAsync("1.500");
        await PressAsync("Verzögerung melden");
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("„1.500“ ist keine einfache Zahl");
        await PressAsync("Abbrechen");

        await PressAsync("Einrichtung");
        var days = Dialog.GetByLabel("Tage", new() { Exact = true }).First;
        await Expect(days).ToHaveValueAsync("Mo-Fr");
        await days.FillAsync("Di bis Donnerstag, So");
        await Dialog.GetByLabel("Feiertage").FillAsync("24.12.2027 bis 25.12.2027");
        await PressAsync("Einrichtung speichern");
        await Expect(Page.Locator("#outcomes")).ToContainTextAsync("Übernommen: Einrichtung geändert: Arbeitszeiten");
        var calendar = (await Shop.PlanAsync())["calendar"]!;
        Assert.Equal("""["tue","wed","thu","sun"]""", calendar["shifts"]![0]!["days"]!.ToJsonString());
        Assert.Equal("""["2027-12-24","2027-12-25"]""", calendar["holidays"]!.ToJsonString());
        await Expect(Page.GetByRole(AriaRole.Link, new() { Name = "Tagesliste" }))
            .ToHaveAttributeAsync("href", $"/day/{Shop.Id}?lang=de");
    }

    [Fact]
    public async Task A_shop_is_set_up_in_Chinese_without_a_word_of_English()
    {
        await Page.GotoAsync(Shop.UrlOf($"/board/{Shop.Id}?lang=zh"));
        await PressAsync("新建车间");
        await Dialog.GetByLabel("模板").SelectOptionAsync(new SelectOptionValue { Label = "两班" });
        await Expect(Dialog.GetByLabel("日期", new() { Exact = true }).First).ToHaveValueAsync("周一-周五");
        Assert.DoesNotContain(await Dialog.Locator("h2, legend, label, button, summary, .note").AllTextContentsAsync(), Word().IsMatch);

        await PressAsync("创建车间");

        await Expect(Page.GetByText("还没有可排程的订单。")).ToBeVisibleAsync();
        var days = (await Shop.PlanAsync())["calendars"]!["早班"]!["shifts"]![0]!["days"]!;
        Assert.Equal("""["mon","tue","wed","thu","fri"]""", days.ToJsonString());
    }

    private static IEnumerable<string> Shapes(Dictionary<string, string> texts) => texts.Where(text => text.Value.Length > 0)
        .Select(text => text.Key + string.Concat(Placeholder().Matches(text.Value).Select(match => match.Value).Distinct().Order()))
        .Order();

    private static IEnumerable<string> ConstantsOf(Type type) =>
        type.GetFields().Where(field => field.IsLiteral).Select(field => field.GetRawConstantValue()).OfType<string>();

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\{\w+\}|Enter|Esc|Shift|Home|End|PgUp|PgDn|MS Project|XML|Excel|CSV|xlsx")]
    private static partial Regex Untranslatable();

    [GeneratedRegex("[A-Za-z]{2}")]
    private static partial Regex Word();
}
