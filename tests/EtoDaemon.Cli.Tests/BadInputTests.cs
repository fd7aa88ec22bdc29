namespace EtoDaemon.Cli.Tests;

public sealed class BadInputTests : IDisposable
{
    private readonly Eto _eto = new();

    [Theory]
    [InlineData("slove shop.json", "'slove'")]
    [InlineData("solve", "Required argument missing")]
    [InlineData("solve nothing.json", "nothing.json: no such file")]
    [InlineData("solve .", ".: is a folder")]
    [InlineData("solve -", "standard input: the file is empty")]
    [InlineData("solve --sconds 3 shop.json", "\"--sconds\" is not a flag of this command; did you mean \"--seconds\"?")]
    [InlineData("solve shop.json --seconds -1", "--seconds: \"-1\" must be a number from 0")]
    [InlineData("solve shop.json --threads 0", "--threads: \"0\" must be a whole number from 1")]
    [InlineData("solve shop.json --algorithm luck", "must be one of pso-ts, pso, ts, ga")]
    [InlineData("solve shop.json --html no/such/plan.html", "in a folder that does not exist")]
    [InlineData("solve orders.csv --shop setup.json --csv orders.csv", "is already the input")]
    [InlineData("solve orders.csv", "an order sheet needs a shop")]
    [InlineData("solve orders.csv --workers junior", "--workers: \"junior\" must be a name and a whole number")]
    [InlineData("solve orders.csv --workers a=1 --encoding klingon", "is not a known encoding")]
    [InlineData("replay orders.csv --policy lukewarm", "must be one of warm, cold, shift")]
    [InlineData("check shop.json setup.json", "setup.json: asOf is missing")]
    [InlineData("import shop.json", "set ConnectionStrings__RabbitMq")]
    [InlineData("import shop.json --rabbitmq localhost", "must look like amqp://")]
    [InlineData("template orders.csv", "the file exists")]
    public async Task Bad_input_exits_with_2_and_a_message_and_prints_no_result(string arguments, string message)
    {
        var outcome = await _eto.RunAsync(arguments);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Errors);
    }

    public void Dispose() => _eto.Dispose();
}
