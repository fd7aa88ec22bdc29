using EtoDaemon.Formats.Exports;

namespace EtoDaemon.Formats.Sheets;

/// <summary>An empty order sheet with the columns for a shop's grades, skills and equipment.</summary>
internal static class SheetTemplate
{
    public static byte[] Csv(ShopSetup setup) => CsvGrid.ToBytes(Orders(setup));

    /// <param name="withShop">Adds the Workers and Equipment sheets, so that the workbook can be solved alone.</param>
    public static byte[] Xlsx(ShopSetup setup, bool withShop = false) =>
        WorkbookGrids.ToBytes([Orders(setup), .. withShop ? Shop(setup) : [], Guide()]);

    public static Grid[] Shop(ShopSetup setup)
    {
        var grades = setup.Grades.ToList();
        return
        [
            new("Workers", ["Worker", "Name", "Grade", "Level", "Skills", "Calendar"], setup.Workers.Select(
                w => new object?[] { w.Id, w.Name, w.Grade, grades.IndexOf(w.Grade) + 1, string.Join(", ", w.Skills), w.Calendar })),
            new("Equipment", ["Equipment", "Units"], setup.Equipment.Select(piece => new object?[] { piece.Key, piece.Value })),
        ];
    }

    /// <summary>Whether a sheet is the template's own guide, which holds nothing of the user's.</summary>
    public static bool IsGuide(Table table) => Guide() is var guide && table.Name == guide.Name
        && table.Rows is [var first, ..] && first.Cells.Select(cell => cell.Text).SequenceEqual(guide.Headers);

    private static Grid Orders(ShopSetup setup) => new(
        "Orders",
        [
            .. Titles(Heading.Order, Heading.Task, Heading.TaskName, Heading.After, Heading.Hours),
            .. setup.Grades,
            .. setup.Skills().Select(skill => Header.TitleOf(skill, setup)),
            .. setup.Equipment.Keys,
            .. Titles(
                Heading.WorkHours,
                Heading.MinCrew,
                Heading.MaxCrew,
                Heading.Name,
                Heading.Release,
                Heading.Due,
                Heading.Weight,
                Heading.MaxParallel,
                Heading.Elapsed,
                Heading.PercentDone,
                Heading.Handover),
        ],
        []);

    private static IEnumerable<string> Titles(params Heading[] headings) => headings.Select(Headings.Title);

    private static Grid Guide() => new("Guide", ["Column", "What goes in it", "Example"], [
        ["Order", "The order's id, on every row or on its first.", "T-7"],
        ["Task", "The task's id. A second row with the same id is another way to do it.", "rotor"],
        ["Task name", "Optional. Shown on the displays.", "Lay in the rotor"],
        ["After", "The tasks of this order that must be finished first.", "casing, bearings"],
        ["After, with a wait", "Working time after that task, or with an e, time on the clock.", "grout+48eh"],
        ["After, overlapping", "SS: start after its start. FF: finish after its finish.", "pipeSS+2h"],
        ["After, in another order", "That order's id, a slash and the task.", "R-12/balance"],
        ["Hours", "How long it takes with the crew in the grade columns. Also as 90 min or 2d.", "30"],
        ["Each grade", "With Hours: how many workers. With Work hours: at least how many.", "2"],
        ["Each skill", "Likewise. These are people of their own, beside those under the grades.", "1"],
        ["Each piece of equipment", "How many units the task holds.", "1"],
        ["Work hours", "Instead of Hours: the work content. The planner picks the crew.", "96"],
        ["Min crew, Max crew", "The smallest and largest crew.", "2"],
        ["Name", "Optional. The order's name, on any one of its rows.", "660 MW"],
        ["Release, Due", "Optional. In the shop's time; a due date alone means by its end.", "2027-06-30 17:00"],
        ["Weight", "Optional. How much the order's lateness counts; 1 is normal.", "2"],
        ["Max parallel", "Optional. How many of the order's tasks may run at once.", "2"],
        ["Elapsed", "Optional. An x where the Hours run round the clock without a crew, as in a furnace.", "x"],
        ["Percent done", "Optional. How much of the task is already done.", "40%"],
        ["Handover", "Optional. Whether the task may pass to another crew. Empty leaves that to the shop.", "no"],
    ]);
}
