using EtoDaemon.Generator;
using Microsoft.CodeAnalysis;

namespace EtoDaemon.Specs;

/// <summary>What a record is called in the schemas and in TypeScript. Others refer to these names, so they stay as they are.</summary>
internal static class Names
{
    // A record that is not listed goes by its own name.
    private static readonly Dictionary<string, (string Schema, string TypeScript)> Published = new()
    {
        ["ShopSetup"] = ("shop", "Setup"),
        ["ShiftCalendar"] = ("calendar", "CalendarData"),
        ["Shift"] = ("shift", "ShiftData"),
        ["Cycle"] = ("cycle", "CycleData"),
        ["Worker"] = ("worker", "WorkerData"),
        ["OrderSpec"] = ("order", "OrderData"),
        ["TaskSpec"] = ("task", "TaskData"),
        ["ModeSpec"] = ("mode", "ModeData"),
        ["Link"] = ("link", "LinkData"),

        ["PlanCause"] = ("cause", "PlanCause"),
        ["CauseDetail"] = ("causeDetail", "EventDetail"),
        ["PlanWorker"] = ("worker", "PlanWorker"),
        ["GradeLoad"] = ("grade", "GradeLoad"),
        ["SkillLoad"] = ("skill", "SkillLoad"),
        ["TeamLoad"] = ("team", "TeamLoad"),
        ["PlanOrder"] = ("order", "PlanOrder"),
        ["PlanTask"] = ("task", "PlanTask"),
        ["PlanLink"] = ("link", "PlanLink"),
        ["PlanWarning"] = ("warning", "PlanWarning"),
        ["PlanChange"] = ("change", "PlanChange"),
        ["Period"] = ("period", "PlanPeriod"),
        ["Wait"] = ("wait", "PlanWait"),

        ["Doubt"] = ("Doubt", "SheetDoubt"),
        ["Reading"] = ("Reading", "SheetReading"),
        ["Effect"] = ("Effect", "WhatIfEffect"),
        ["AdviceReply"] = ("Advice", "AdviceReply"),
        ["RemedyItem"] = ("Remedy", "RemedyItem"),
        ["Delivery"] = ("OrderOutlook", "OrderOutlook"),
        ["EventReply"] = ("Outcome", "EventReply"),
        ["EventItem"] = ("StoredEvent", "EventItem"),
        ["ShopItem"] = ("Shop", "ShopItem"),
        ["PlanItem"] = ("PlanSummary", "PlanItem"),
        ["PreviewReply"] = ("Preview", "PreviewReply"),
        ["SetupReply"] = ("Setup", "SetupReply"),
        ["OrderFactsReply"] = ("OrderFacts", "OrderFacts"),
        ["EquipmentReply"] = ("Equipment", "EquipmentReply"),
        ["EquipmentItem"] = ("EquipmentItem", "EquipmentFacts"),
        ["ReportsReply"] = ("Reports", "ReportsReply"),
        ["ReportItem"] = ("ReportItem", "ReportEntry"),
        ["ReadinessReply"] = ("Readiness", "ReadinessReply"),
        ["ServingReply"] = ("Serving", "ServingReply"),
    };

    public static bool IsPublished(ITypeSymbol type) => Published.ContainsKey(type.Name);

    public static (string Schema, string TypeScript) Of(ITypeSymbol type, Home home) =>
        Published.GetValueOrDefault(type.Name, (home == Home.Api ? type.Name : Symbols.CamelCase(type.Name), type.Name));
}
