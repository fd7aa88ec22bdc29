using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace EtoDaemon.IntegrationTests.Operations;

/// <summary>A TLS listener on loopback that passes its connections on to the test's broker.</summary>
internal sealed class TlsFront : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Uri _broker;
    private int _admitted;

    public TlsFront(string broker)
    {
        _broker = new Uri(broker);
        _listener.Start();
        _ = AcceptAsync();
    }

    /// <summary>Gives the certificate for each new connection.</summary>
    public Func<X509Certificate2> Certificate { get; set; } = null!;

    public string Url => $"amqps://{_broker.UserInfo}@127.0.0.1:{((IPEndPoint)_listener.LocalEndpoint).Port}{_broker.AbsolutePath}";

    /// <summary>Connections on which the client went on to speak AMQP.</summary>
    public int Admitted => _admitted;

    public static X509Certificate2 NewAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Test authority {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-10), DateTimeOffset.UtcNow.AddDays(10));
    }

    public static X509Certificate2 Issue(X509Certificate2 authority, string address = "127.0.0.1", int daysLeft = 1)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test broker", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        using var issued = request.Create(
            authority, DateTimeOffset.UtcNow.AddDays(-5), DateTimeOffset.UtcNow.AddDays(daysLeft), Guid.NewGuid().ToByteArray());
        return issued.CopyWithPrivateKey(key);
    }

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ForwardAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task ForwardAsync(Socket socket)
    {
        await using var client = new SslStream(new NetworkStream(socket, ownsSocket: true));
        var first = new byte[1];
        try
        {
            await client.AuthenticateAsServerAsync(Certificate());
            await client.ReadExactlyAsync(first);
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            return;
        }

        Interlocked.Increment(ref _admitted);
        using var broker = new TcpClient { NoDelay = true };
        await broker.ConnectAsync(_broker.Host, _broker.IsDefaultPort ? 5672 : _broker.Port);
        await broker.GetStream().WriteAsync(first);
        await Task.WhenAny(client.CopyToAsync(broker.GetStream()), broker.GetStream().CopyToAsync(client));
    }
}
