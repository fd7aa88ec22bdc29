using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

public sealed class PasteTests(Site site) : BoardTest(site)
{
    private ILocator Paste => Field("Paste workers from a spreadsheet");

    [Theory]
    [InlineData("First name, Last name, Grade\nAnna, Berg, senior", "Anna Berg||senior||")]
    [InlineData("Nachname;Vorname;Schicht\nBerg;Anna;early", "Anna Berg||||early")]
    [InlineData("Name\tVorname\nBerg\tAnna", "Anna Berg||||")]
    [InlineData("姓\t名\t技能\n王\t芳\t无", "王芳||||")]
    [InlineData("Staff list 2027\nNo.\tName\tShift\tSkills\n1\tAnna\tlate\t-\n2\tBo\tnone\tweld", "Anna||||late;Bo|||weld|")]
    [InlineData("Mitarbeiter\nPersonalnummer\tName\n1\tAnna\n2\tBo", "Anna|1|||;Bo|2|||")]
    [InlineData("Nr.\tName\n4711\tAnna\n4790\tBo", "Anna|4711|||;Bo|4790|||")]
    [InlineData("Hall 2\n21\tAnna\tBerg\tsenior\n22\tBo\tLi\tjunior", "Anna||senior||;Bo||junior||")]
    [InlineData("Name\tSkill 1\tSkill 2\nAnna\tweld\tcrane", "Anna|||weld, crane|")]
    public async Task Headings_titles_name_columns_running_numbers_and_dashes_are_read_for_what_they_are(string pasted, string expected)
    {
        await OpenDisplayAsync();

        var read = await Page.EvaluateAsync<string>("""
            async (pasted) => {
              const { cellsOf, headRows, guessColumns, workerOf } = await import('/assets/forms/pasted-cells.js');
              const cells = cellsOf(pasted);
              const rows = cells.slice(headRows(cells));
              const known = { grade: ['junior', 'senior'], calendar: ['early', 'late'], skills: [] };
              const columns = guessColumns(cells[headRows(cells) - 1] ?? [], rows, known);
              return rows.map(row => workerOf(row, columns, 1))
                .map(({ name, worker, grade, skills, calendar }) => [name, worker, grade, skills, calendar].join('|')).join(';');
            }
            """, pasted);

        Assert.Equal(expected, read);
    }

    [Fact]
    public async Task A_planner_marks_the_headings_joins_two_columns_and_sees_who_would_be_replaced()
    {
        await Shop.SetUpAsync(workers: TestShop.NamedWorkers);
        await OpenBoardAsync();
        await PressAsync("Set-up");

        await Paste.FillAsync("Pass\tCalled\tFamily\ns1\tAnna\tBerg");
        await Field("Headings").SelectOptionAsync("1");
        await Field("Family").SelectOptionAsync("lastName");

        await Expect(Dialog).ToContainTextAsync("This replaces what is listed for Fitter 3 (s1) → Anna Berg.");
        await Page.ExpectAccessibleAsync();
        await PressAsync("Take 1 worker");
        await SubmitAsync("Save set-up");
        AssertSame("""{"worker":"s1", "name":"Anna Berg", "grade":"senior"}""", (await GetAsync("setup"))["setup"]!["workers"]![2]);
    }
}
