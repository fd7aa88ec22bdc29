global using EtoDaemon.Planning.Calendars;
global using EtoDaemon.Planning.Events;
global using EtoDaemon.Planning.Plans;
global using EtoDaemon.Planning.Shops;
global using NodaTime;
