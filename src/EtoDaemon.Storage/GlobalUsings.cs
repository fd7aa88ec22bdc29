global using EtoDaemon.Planning.Events;
global using NodaTime;
global using Npgsql;
