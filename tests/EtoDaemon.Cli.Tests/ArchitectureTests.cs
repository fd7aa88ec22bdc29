namespace EtoDaemon.Cli.Tests;

public sealed class ArchitectureTests
{
    [Fact]
    public void The_hosts_folders_import_one_way_from_Hosting_down_to_Shared() =>
        Assert.Empty(FolderImports.Of("EtoDaemon").Against(
            "Shared", "Access", "Publishing", "Observability", "Replanning", "Intake", "Board", "Api", "Cli", "Hosting"));

    [Fact]
    public void Plannings_folders_import_one_way_from_WhatIfs_down_to_Calendars() =>
        Assert.Empty(FolderImports.Of("EtoDaemon.Planning").Against(
            "Contracts", "Calendars", "Shops", "Plans", "Work", "Events", "Explaining", "Learning", "Checking", "Staffing",
            "Replanning", "Forecasting", "WhatIfs"));

    [Fact]
    public void The_solvers_folders_import_one_way_from_Search_down_to_Common() =>
        Assert.Empty(FolderImports.Of("EtoDaemon.Solver").Against(
            "Common", "Profiles", "Workers", "Crews", "Model", "Scoring", "Decoding", "Bounds", "Construction", "Repair", "Search"));

    [Theory]
    [InlineData("using App.High;\nnamespace App.Low;", "Low/Part.cs imports High")]
    [InlineData("using static App.High.Wiring;\nnamespace App.Low;", "Low/Part.cs imports High")]
    [InlineData("namespace App.Low;\nclass Part { async Task Run() => await High.Wiring.Start(); }", "Low/Part.cs imports High")]
    [InlineData("namespace App.Other;", "Low/Part.cs is not in its folder's namespace")]
    public void An_import_the_wrong_way_is_found_however_it_is_written(string code, string finding)
    {
        var imports = new FolderImports(
            "App", [("Low/Part.cs", code), ("High/Wiring.cs", "using App.Low;\nnamespace App.High;\nclass Wiring;")]);

        Assert.Equal([finding], imports.Against("Low", "High"));
    }

    [Fact]
    public void A_new_folder_must_be_given_its_place()
    {
        var imports = new FolderImports("App", [("New/Part.cs", "namespace App.New;")]);

        Assert.Equal(["New has no place in the list", "Old does not exist"], imports.Against("Old"));
    }
}
