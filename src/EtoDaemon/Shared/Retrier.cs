using System.Net.Sockets;
using Npgsql;
using RabbitMQ.Client.Exceptions;

namespace EtoDaemon.Shared;

/// <summary>Paces the retries of one activity, and logs when it begins to fail and when it works again rather than at each try.</summary>
internal sealed partial class Retrier(ILogger log, string activity)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestPauseForServer = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPauseForFault = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Reminder = TimeSpan.FromMinutes(1);

    private int _failures;
    private long _loggedAt;

    /// <summary>Whether the error comes from a server or the way to it, rather than from a fault of the daemon.</summary>
    public static bool IsOutage(Exception? error) =>
        error is not (null or BadHttpRequestException)
        && (error is NpgsqlException or RabbitMQClientException or MassTransit.ConnectionException or IOException or SocketException
            or TimeoutException or OperationCanceledException || IsOutage(error.InnerException));

    /// <summary>Whether the same work would fail again, even with every server in reach.</summary>
    public static bool IsLasting(Exception error) => Database.IsRefusal(error) || !IsOutage(error);

    private Task PauseAsync(Exception error, CancellationToken cancellation)
    {
        var outage = !IsLasting(error);
        if (_failures == 0 || Environment.TickCount64 - _loggedAt > Reminder.TotalMilliseconds)
        {
            _loggedAt = Environment.TickCount64;
            var reason = LogText.Line(error.GetBaseException().Message);
            LogFailure(outage ? LogLevel.Warning : LogLevel.Error, outage ? null : error, activity, reason);
        }

        var pause = FirstPause * (1 << Math.Min(_failures++, 10));
        var longest = outage ? LongestPauseForServer : LongestPauseForFault;
        return Task.Delay(pause < longest ? pause : longest, cancellation);
    }

    public void Succeeded()
    {
        if (_failures > 0)
        {
            _failures = 0;
            LogRecovery(activity);
        }
    }

    /// <summary>Runs the work until it returns, again after each failure. Cancelling ends it quietly.</summary>
    public async Task RunAsync(Func<Task> work, CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                await work();
                Succeeded();
                return;
            }
            catch (Exception error)
            {
                if (!cancellation.IsCancellationRequested)
                {
                    await PauseAsync(error, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    [LoggerMessage(Message = "{Activity} failed and will be tried again: {Reason}")]
    private partial void LogFailure(LogLevel level, Exception? error, string activity, string reason);

    [LoggerMessage(LogLevel.Information, "{Activity} works again")]
    private partial void LogRecovery(string activity);
}
