using System.CommandLine;
using EtoDaemon.Planning.Checking;

namespace EtoDaemon.Cli;

/// <summary>Checks a plan from anywhere against a file's facts.</summary>
internal sealed class CheckCommand : Command
{
    private readonly InputFlags _input = new();
    private readonly Argument<string> _plan = new("PLAN")
    {
        Description = "A plan as JSON; of several lines, the last. - is standard input.",
    };

    public CheckCommand()
        : base("check", "Exits with 0 where a plan is feasible, else with 1 and each violation.")
    {
        Add(_input.File);
        Add(_plan);
        this.AddOptions([.. _input.All, _input.SkipRejected]);
        SetAction(Run);
    }

    private static Plan ReadPlan(string path)
    {
        var bytes = Files.Read(path);
        try
        {
            var findings = new Findings();
            var plan = PlanJson.ReadLast(bytes, findings);
            findings.Warnings.ToList().ForEach(warning => CommandLine.Warn($"{Files.NameOf(path)}: {warning}"));
            return plan;
        }
        catch (InputException error)
        {
            throw error.In(Files.NameOf(path));
        }
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_plan) == Files.StandardStream && parsed.GetValue(_input.File) == Files.StandardStream)
        {
            throw new InputException("only one of FILE and PLAN can be standard input");
        }

        var options = _input.Read(parsed);
        var given = ReadPlan(parsed.GetRequiredValue(_plan));
        var loaded = _input.Load(parsed, options with { Now = given.AsOf });
        var shop = loaded.Shops.ContainsKey(given.Shop) ? given.Shop : InputFlags.OnlyShop(loaded);
        if (given.Shop.Length > 0 && given.Shop != shop)
        {
            CommandLine.Warn($"the plan is for shop {UserText.Quote(given.Shop)}, and the file for {UserText.Quote(shop)}");
        }

        var violations = PlanChecker.Check(loaded.Shops[shop].Facts, given);
        Console.WriteLine(violations.Count == 0 ? "feasible" : string.Join('\n', violations.Select(UserText.Printable)));
        if (violations.Count == 0 && given.Unplanned.Count > 0)
        {
            CommandLine.Warn($"the plan leaves out {given.Unplanned.Count} of the tasks, which the shop cannot do");
        }

        return violations.Count == 0 ? CommandLine.Success : CommandLine.Failure;
    }
}
