using System.Text;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Events;
using NodaTime;
using static EtoDaemon.Formats.Tests.Samples;

namespace EtoDaemon.Formats.Tests;

public class EventReaderTests
{
    private static readonly string Completion = Event("task.completed", """{"order":"汽轮机","task":"a"}""");

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void An_event_reads_the_same_in_every_Unicode_encoding_and_keeps_its_bytes(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] message = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Completion)];

        var read = Assert.Single(EventReader.Read(message, Now));

        Assert.Equal(new ShopEvent(new("mes", "1"), "hall", Moment.Of(Now), new TaskCompleted("汽轮机", "a")), read.Event);
        Assert.Equal(message, read.Original.ToArray());
    }

    [Fact]
    public void A_bad_element_does_not_spoil_the_others_of_its_array()
    {
        var deep = $"{new string('[', 500)}{new string(']', 500)}";

        var read = EventReader.Read(Utf8($"[{Completion}, 7, {deep}, {Event("task.completed", "{}", "x")}, {Completion}]"), Now);

        Assert.Equal([true, false, false, false, true], read.Select(one => one.Event is not null));
        Assert.Equal(Completion, Encoding.UTF8.GetString(read[4].Original.Span));
        Assert.Equal(("hall", "mes", "x", "eto.task.completed"), (read[3].Shop, read[3].Source, read[3].Id, read[3].Type));
    }

    [Fact]
    public void The_envelope_of_MassTransit_is_opened()
    {
        Assert.NotNull(ReadOne($$"""{"messageId":"m","messageType":["urn:message:Mes:Event"],"message":{{Completion}}}""").Event);
        Assert.Equal(
            2, EventReader.Read(Utf8($$"""{"message":[{{Completion}},{{Completion}}]}"""), Now).Count(read => read.Event is not null));
    }

    [Fact]
    public void Data_may_be_a_string_or_base64()
    {
        const string Data = """{"order":"T","task":"a"}""";
        var asBase64 = Event("task.completed", $"\"{Convert.ToBase64String(Utf8(Data))}\"").Replace("\"data\"", "\"data_base64\"");

        Assert.Equal(new TaskCompleted("T", "a"), ReadOne(Event("task.completed", $"\"{Data.Replace("\"", "\\\"")}\"")).Event!.Data);
        Assert.Equal(new TaskCompleted("T", "a"), ReadOne(asBase64).Event!.Data);
    }

    [Fact]
    public void Letter_case_numbers_as_strings_and_ids_as_numbers_change_nothing()
    {
        var read = ReadOne(
            """{"ID":1042,"Type":"ETO.Task.Delayed","SUBJECT":"hall","Data":{"Order":7,"TASK":"a","extrahours":" 1,5 "}}""");

        Assert.Equal(new ShopEvent(new("", "1042"), "hall", Moment.Of(Now), new TaskDelayed("7", "a", 1.5)), read.Event);
        Assert.False(read.HasTime);
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("2027-01-05T10:30:00+08:00", "2027-01-05T02:30:00Z")]
    [InlineData("2027-01-05t02:30:00.123456789z", "2027-01-05T02:30:00.1234567Z")]
    [InlineData("2027-01-05 10:30+0800", "2027-01-05T02:30:00Z")]
    [InlineData("2027-01-04T23:00:00-03:30", "2027-01-05T02:30:00Z")]
    [InlineData("20270105T023000Z", "2027-01-05T02:30:00Z")]
    [InlineData("2027-01-05T10:30:00", "2027-01-05T02:30:00Z")]
    [InlineData("2027/1/5 10:30 AM", "2027-01-05T02:30:00Z")]
    [InlineData("2027-01-05T24:00", "2027-01-05T16:00:00Z")]
    [InlineData("2027-01-05", "2027-01-04T16:00:00Z")]
    public void A_time_is_read_as_written_and_without_an_offset_in_the_shops_zone(string written, string expected)
    {
        var time = ReadOne(Completion.Replace("2027-01-04T08:00:00Z", written)).Event!.Time;

        Assert.Equal(expected, Text.TimeText.Format(time.In(DateTimeZoneProviders.Tzdb["Asia/Shanghai"])));
    }

    [Fact]
    public void A_date_alone_includes_its_whole_day_as_a_due_date_and_as_the_end_of_an_absence()
    {
        var absent = Data<WorkerAbsent>("worker.absent", """{"worker":"j1","from":"2027-01-05","until":"2027-01-05"}""");
        var changed = Data<OrderChanged>("order.changed", """{"order":"T","due":"2027-06-30","release":null}""");

        Assert.Equal(
            (new LocalDateTime(2027, 1, 5, 0, 0), new LocalDateTime(2027, 1, 6, 0, 0)), (absent.From.Local, absent.Until!.Value.Local));
        Assert.Equal(new LocalDateTime(2027, 6, 30, 23, 59), changed.Due!.Value.To!.Value.Local);
        Assert.Equal(new Change<Moment>(null), changed.Release);
        Assert.Null(changed.Weight);
    }

    [Fact]
    public void Days_and_shift_times_are_read_in_common_spellings()
    {
        var setup = Data<ShopConfigured>("shop.configured", """
            {"timeZone":"China Standard Time","calendar":{"shifts":[
              {"days":["Monday","TUES","we","Thurs."],"from":"8:00","to":"24:00"},{"days":"fri-mon","from":"10 pm","to":"06:00:00"}]}}
            """).Setup;

        Assert.Equal("Asia/Shanghai", setup.TimeZone);
        Assert.Equal([[1, 2, 3, 4], [5, 6, 7, 1]], setup.Calendar!.Shifts.Select(shift => shift.Days.Select(day => (int)day)));
        Assert.Equal([(8, 0), (22, 6)], setup.Calendar.Shifts.Select(shift => (shift.From.Hour, shift.To.Hour)));
    }

    [Theory]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHour":6}""", "data.extraHour", "extraHours")]
    [InlineData("task.delayed", """{"order":"T","task":"a","not_before":"2027-02-01"}""", "data.not_before", "notBefore")]
    [InlineData("order.changed", """{"order":"T","dueDate":"2027-02-01"}""", "data.dueDate", "due")]
    [InlineData("task.added", """{"order":"T","task":"a","workHours":1,"predecessors":["b"]}""", "data.predecessors", "after")]
    [InlineData("task.added", """{"order":"T","task":"a","modes":[{"hours":1,"crwe":{}}]}""", "data.modes[0].crwe", "crew")]
    public void A_near_miss_of_a_field_gets_a_warning(string type, string data, string path, string meant)
    {
        var read = ReadOne(Event(type, data));

        Assert.NotNull(read.Event);
        Assert.Equal($"{path} is not a known field and was ignored; did you mean \"{meant}\"?", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":"six"}""", "data.extraHours: \"six\" is not a number")]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":-1}""", "data.extraHours: -1 must be 0 or more")]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":1e999}""", "data.extraHours: 1e999 must be 100000 or less")]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":"NaN"}""", "data.extraHours: \"NaN\" is not a number")]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":"1,500"}""", "could be thousands or decimals")]
    [InlineData("task.delayed", """{"order":"T","task":"a","extraHours":1,"ExtraHours":2}""", "two different values")]
    [InlineData("task.delayed", """{"order":"T","task":"a","notBefore":"03/04/2027"}""", "data.notBefore: \"03/04/2027\" is not a time")]
    [InlineData("task.delayed", """{"order":"T","task":"a","notBefore":"2027-02-30"}""", "\"2027-02-30\" is not a time")]
    [InlineData("task.progressed", """{"order":"T","task":"a"}""", "data.percentDone is missing")]
    [InlineData("task.changed", """{"order":"T","task":"a","workHours":-2}""", "data.workHours: -2 must be 0 or more")]
    [InlineData("task.changed", """{"order":"T","task":"a","workHours":2,"modes":{"hours":1}}""", "has both modes and workHours")]
    [InlineData("order.revised", """{"order":"T","due":"2027-01-09"}""", "data.tasks is missing")]
    [InlineData("order.held", """{"order":"T","until":"soon"}""", "data.until: \"soon\" is not a time")]
    [InlineData("task.paused", """{"order":"T","task":"a","percentDone":101}""", "data.percentDone: 101 must be 100 or less")]
    [InlineData("task.started", """{"order":"T","task":"a","mode":1.5}""", "data.mode: 1.5 must be a whole number")]
    [InlineData("task.started", """{"order":"T","tsak":"a"}""", "data.task is missing (data.tsak is not a known field")]
    [InlineData("task.started", """{"order":"T\u0000","task":"a"}""", "data.order: \"T\\u0000\" must not contain NUL")]
    [InlineData("task.started", """{"order":"T\ud800","task":"a"}""", "is not valid Unicode")]
    [InlineData("task.startd", "{}", "type: \"eto.task.startd\" is not a known type of event; did you mean \"eto.task.started\"?")]
    [InlineData("task.added", """{"order":"T","task":"a"}""", "data: task \"a\" needs modes or workHours")]
    [InlineData(
        "task.added", """{"order":"T","task":"a","workHours":1,"minCrew":3,"maxCrew":2}""", "data.maxCrew: 2 is less than minCrew 3")]
    [InlineData("order.changed", """{"order":"T","weight":0}""", "data.weight: 0 must be more than 0")]
    [InlineData("order.placed", """{"order":"T","tasks":[]}""", "data.tasks: [] needs at least one task")]
    [InlineData(
        "order.placed",
        """{"order":"T","tasks":[{"task":1,"workHours":1},{"task":"1","workHours":1}]}""",
        "data.tasks[1].task: \"1\" is listed twice")]
    [InlineData(
        "worker.absent",
        """{"worker":"j1","from":"2027-01-05T10:00Z","until":"2027-01-05T09:00Z"}""",
        "data.until: \"2027-01-05T09:00Z\" must be after from")]
    [InlineData("shop.configured", """{"timeZone":"Asia/Shangai"}""", "did you mean \"Asia/Shanghai\"?")]
    [InlineData(
        "shop.configured",
        """{"grades":["junior"],"workers":[{"worker":"m","grade":"master"}]}""",
        "data.workers[0].grade: \"master\" is not in grades")]
    [InlineData("shop.configured", """{"grades":["junior"],"gradeSpeed":{"junior":0}}""", "data.gradeSpeed.junior: 0 must be 0.01 or more")]
    [InlineData("shop.configured", """{"calendar":{"shifts":[]}}""", "data.calendar.shifts: [] needs at least one shift")]
    [InlineData(
        "shop.configured",
        """{"calendar":{"shifts":[{"days":["s"],"from":"08:00","to":"25:00"}]}}""",
        "days[0]: \"s\" is not a day")]
    [InlineData("shop.configured", """{"objective":"speed"}""", "data.objective: \"speed\" must be one of makespan, flow")]
    public void A_rejection_names_the_field_and_the_value(string type, string data, string reason)
    {
        var read = ReadOne(Event(type, data));

        Assert.Null(read.Event);
        Assert.Contains(reason, read.Reason);
    }

    [Theory]
    [InlineData("", "not JSON: it is empty")]
    [InlineData("{\"id\":", "not valid JSON at byte 7")]
    [InlineData("[{}] x", "not valid JSON")]
    [InlineData("null", "null must be an object")]
    [InlineData("{}", "id is missing; subject is missing; type is missing")]
    [InlineData("""{"id":1,"type":"eto.replan.requested","subject":"hall 1"}""", "subject: \"hall 1\" is not a shop id")]
    public void A_message_that_is_no_event_is_rejected_without_a_shop(string message, string reason)
    {
        var read = ReadOne(message);

        Assert.StartsWith(reason, read.Reason);
        Assert.Null(read.Shop);
    }

    [Fact]
    public void A_damaged_remark_does_not_cost_the_event()
    {
        var delayed = Data<TaskDelayed>("task.delayed", """{"order":"T","task":"a","extraHours":1,"reason":"cut\n\u0000 \ud83d"}""");

        Assert.Equal("cut\n\uFFFD \uFFFD", delayed.Reason);
    }

    [Fact]
    public void A_retraction_defaults_to_its_own_source()
    {
        Assert.Equal(new EventKey("mes", "9"), Data<EventRetracted>("event.retracted", """{"id":9}""").Target);
        Assert.Equal(new EventKey("", "9"), Data<EventRetracted>("event.retracted", """{"id":9,"source":""}""").Target);
    }

    [Theory]
    [InlineData("shop.configured", """{"name":"<b>","timeZone":"Europe/Berlin","calendar":{"shifts":[{"days":["sat"],"from":"22:00","to":"06:30"}],"holidays":["2027-02-08"]},"grades":["j"],"substitution":false,"gradeSpeed":{"j":1.25},"workers":[{"worker":"j1","name":"Fitter 1","grade":"j"}],"equipment":{"crane":1},"objective":"flow","calm":2}""")]
    [InlineData("order.placed", """{"order":"T","name":"n","release":"2027-01-04T08:00:00","due":"2027-06-30T17:00:00-03:30","weight":2,"maxParallel":2,"equipment":{"jig":1},"budgets":{"cost":9.5},"tasks":[{"task":"a","after":[],"modes":[{"hours":0.1,"crew":{"j":2},"equipment":{"jig":1},"spend":{"cost":0.1}}]}]}""")]
    [InlineData("order.changed", """{"order":"T","release":null,"weight":3,"maxParallel":1}""")]
    [InlineData("order.cancelled", """{"order":"T"}""")]
    [InlineData("task.started", """{"order":"T","task":"a","mode":2,"workers":["j1"]}""")]
    [InlineData(
        "task.delayed",
        """{"order":"T","task":"a","extraHours":1,"remainingHours":2,"notBefore":"2027-01-09T00:00:00Z","reason":"shim"}""")]
    [InlineData("task.paused", """{"order":"T","task":"a","percentDone":40,"notBefore":"2027-01-09T00:00:00Z"}""")]
    [InlineData("task.completed", """{"order":"T","task":"a"}""")]
    [InlineData("task.added", """{"order":"T","task":"r","name":"n","after":["a"],"workHours":9,"minCrew":1,"maxCrew":3,"needs":{"j":1},"equipment":{"jig":1},"before":["b"]}""")]
    [InlineData("task.pinned", """{"order":"T","task":"a","start":"2027-01-09T00:00:00Z","mode":1,"workers":["j1"]}""")]
    [InlineData("task.unpinned", """{"order":"T","task":"a"}""")]
    [InlineData("worker.absent", """{"worker":"j1","from":"2027-01-09T00:00:00Z","until":"2027-01-10T00:00:00Z"}""")]
    [InlineData("equipment.down", """{"equipment":"crane","from":"2027-01-09T00:00:00Z","until":"2027-01-10T00:00:00Z","units":1}""")]
    [InlineData("order.revised", """{"order":"T","weight":2,"tasks":[{"task":"a","after":[],"workHours":1}],"due":null}""")]
    [InlineData("order.held", """{"order":"T","until":"2027-01-09T00:00:00Z","reason":"drawing"}""")]
    [InlineData("order.resumed", """{"order":"T"}""")]
    [InlineData("task.changed", """{"order":"T","task":"a","after":["b",{"task":"c","lagHours":2}],"maxCrew":3,"name":null}""")]
    [InlineData("task.changed", """{"order":"T","task":"a","modes":[{"hours":2}]}""")]
    [InlineData("task.removed", """{"order":"T","task":"a"}""")]
    [InlineData("task.progressed", """{"order":"T","task":"a","percentDone":40}""")]
    [InlineData("worker.absent", """{"worker":"j1","from":"2027-01-09"}""")]
    [InlineData("worker.returned", """{"worker":"j1"}""")]
    [InlineData("equipment.down", """{"equipment":"crane","from":"2027-01-09T00:00:00Z"}""")]
    [InlineData("equipment.restored", """{"equipment":"crane"}""")]
    [InlineData("event.retracted", """{"id":"7","source":"scanner"}""")]
    [InlineData("replan.requested", """{"seconds":2.5}""")]
    public void Every_type_of_event_is_written_as_it_was_read(string type, string data)
    {
        var json = Event(type, data);

        Assert.Equal("""{"specversion":"1.0",""" + json[1..], Encoding.UTF8.GetString(EventWriter.ToBytes(ReadOne(json).Event!)));
    }
}
