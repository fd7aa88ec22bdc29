using EtoDaemon.Testing;

namespace EtoDaemon.IntegrationTests.Operations;

public sealed class TlsTests
{
    [Fact]
    public async Task Both_connections_to_an_amqps_broker_accept_only_a_trusted_certificate_for_its_name()
    {
        using var authority = TlsFront.NewAuthority();
        using var stranger = TlsFront.NewAuthority();
        using var good = TlsFront.Issue(authority);
        var bad =
            new[] { TlsFront.Issue(stranger), TlsFront.Issue(authority, address: "127.0.0.2"), TlsFront.Issue(authority, daysLeft: -1) };
        var trusted = Path.GetTempFileName();
        try
        {
            await File.WriteAllTextAsync(trusted, authority.ExportCertificatePem());
            await using var sandbox = await Sandbox.CreateAsync();
            using var front = new TlsFront(sandbox.RabbitMq) { Certificate = () => bad[0] };
            var daemon = sandbox.NewDaemon(("ConnectionStrings__RabbitMq", front.Url), ("SSL_CERT_FILE", trusted));
            daemon.Launch();

            // The publisher connects first. Only once it is in does the consumer, which another library makes, try.
            foreach (var admitted in new[] { 0, 1 })
            {
                foreach (var certificate in bad)
                {
                    var shown = 0;
                    front.Certificate = () =>
                    {
                        if (front.Admitted < admitted)
                        {
                            return good;
                        }

                        Interlocked.Increment(ref shown);
                        return certificate;
                    };

                    // A client that tries again has turned the certificate down.
                    await Eventually.TrueAsync(() => shown >= 2 || front.Admitted > admitted, "the daemon to judge a certificate");
                    Assert.Equal(admitted, front.Admitted);
                }
            }

            Assert.Contains("certificate", daemon.Log, StringComparison.Ordinal);
            front.Certificate = () => good;
            await daemon.WaitUntilReadyAsync();
            var amqp = await sandbox.ConnectAsync();
            await amqp.PublishAsync(SharedDaemon.SmallShop("hall"));
            await amqp.WaitForPlanAsync("hall", SharedDaemon.Takes(8));
        }
        finally
        {
            File.Delete(trusted);
        }
    }
}
