namespace EtoDaemon.Formats.Exports;

internal static class PlanWorkbook
{
    public static byte[] ToBytes(Plan plan)
    {
        var grids = new PlanGrids(plan);
        return WorkbookGrids.ToBytes([grids.Tasks(), grids.Orders(), grids.Workers(), .. grids.Loads(), grids.Warnings(), grids.Summary()]);
    }
}
