namespace EtoDaemon.Formats.Exports;

internal static class PlanCsv
{
    public static byte[] ToBytes(Plan plan) => CsvGrid.ToBytes(new PlanGrids(plan).Tasks());
}
