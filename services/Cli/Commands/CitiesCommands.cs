using System.CommandLine;
using Alcance.Cli.Hosting;
using Alcance.Cli.Options;
using Alcance.Cli.Output;
using Alcance.Contracts;
using Alcance.Files;
using Alcance.V1;

namespace Alcance.Cli.Commands;

internal static class CitiesCommands
{
    public static Command Create() => new("cities", "The cities on a server.")
    {
        Upload(), List(), Versions(), Changes(), Export(), FeedBack(), DeleteVersion(), Delete(),
    };

    private static ServerCommand Upload()
    {
        var command = new ServerCommand("upload", "Store a city folder as the city's newest version.");
        var name = new Option<string>("--city")
        {
            HelpName = "NAME",
            Description = "Its name on the server; by default made from its own.",
        };
        var (folder, reading, json) =
            (command.Takes("DIR", "A city folder or workbook."), new ReadingOptions(command), Answers.JsonOption(command));
        command.Add(name);
        return command.Does(async (args, connection, cancellation) =>
        {
            var path = args.GetRequiredValue(folder);
            var data = CityFolder.Read(path, reading.Read(args));
            var version = await Uploads.Send(connection, args.GetValue(name), path, data, cancellation);
            return Answers.Print(args.GetValue(json), version, () => Table([version]));
        });
    }

    private static ServerCommand List()
    {
        var command = new ServerCommand("list", "The newest version of each city that you may view.");
        var json = Answers.JsonOption(command);
        return command.Does(async (args, connection, cancellation) =>
        {
            var list = await (await connection.Cities()).ListCitiesAsync(new(), cancellationToken: cancellation);
            return Answers.Print(args.GetValue(json), list, () => Table(list.Cities));
        });
    }

    private static ServerCommand Versions()
    {
        var command = new ServerCommand("versions", "A city's versions, newest first.");
        var (city, json) = (command.Takes("CITY", "Its name on the server."), Answers.JsonOption(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            var cities = await connection.Cities();
            var list = await cities.ListVersionsAsync(new() { City = args.GetRequiredValue(city) }, cancellationToken: cancellation);
            return Answers.Print(args.GetValue(json), list, () => Table(list.Versions));
        });
    }

    private static ServerCommand Changes()
    {
        var command = new ServerCommand("changes", "Who changed or deleted what in a city, newest first.");
        var (city, json) = (command.Takes("CITY", "Its name on the server."), Answers.JsonOption(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            var (cities, all) = (await connection.Cities(), new ListChangesResponse());
            do
            {
                var page = await cities.ListChangesAsync(
                    new() { City = args.GetRequiredValue(city), PageToken = all.NextPageToken }, cancellationToken: cancellation);
                all.Changes.Add(page.Changes);
                all.NextPageToken = page.NextPageToken;
            }
            while (all.NextPageToken != "");
            return Answers.Print(args.GetValue(json), all, () => Terminal.Table(
                ["Time (UTC)", "Who", "Action", "Subject"],
                all.Changes.Select(change => new[] { Figures.Time(change.Time), change.Who, change.Action, change.Subject })));
        });
    }

    private static ServerCommand DeleteVersion()
    {
        var command = new ServerCommand("delete-version", "Remove an earlier version that no study, scenario or live dispatch uses.");
        var (city, version, json) =
            (command.Takes("CITY", "Its name on the server."), command.Takes("VERSION", "The version."), Answers.JsonOption(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            var request = new DeleteVersionRequest { City = args.GetRequiredValue(city), Version = args.GetRequiredValue(version) };
            var deleted = await (await connection.Cities()).DeleteVersionAsync(request, cancellationToken: cancellation);
            return Answers.Print(args.GetValue(json), deleted, () => Terminal.Say($"Deleted {request.Version}."));
        });
    }

    private static ServerCommand Export()
    {
        var command = new ServerCommand("export", "Write a stored city as a city folder.");
        var version = new Option<string>("--city-version") { HelpName = "VERSION", Description = "By default the newest." };
        var (city, folder, json) =
            (command.Takes("CITY", "Its name on the server."), command.Takes("DIR", "Where to write it."), Answers.JsonOption(command));
        command.Add(version);
        return command.Does(async (args, connection, cancellation) =>
        {
            var request = new ExportCityRequest { City = args.GetRequiredValue(city), Version = args.GetValue(version) ?? "" };
            using var call = (await connection.Cities()).ExportCity(request, cancellationToken: cancellation);
            Folders.WriteNew(args.GetRequiredValue(folder), await call.ResponseStream.ToFiles(cancellation), args.GetValue(json));
            return Exit.Answered;
        });
    }

    private static ServerCommand FeedBack()
    {
        var command = new ServerCommand("feed-back", "Make a new version of a city from the calls that its dispatch system has completed.");
        var (city, json) = (command.Takes("CITY", "Its name on the server."), Answers.JsonOption(command));
        var options = new MessageOptions<FeedBackRequest>(
            command,
            [
                new("from_time", "TIME", "The period's start, in RFC 3339; by default the first call that is new."),
                new("to_time", "TIME", "Its end; by default the last call."),
                new("replace", "", "Count only these calls, not the city's earlier ones too."),
                new("validate_only", "", "Only say whether demand has drifted."),
            ]);
        return command.Does(async (args, connection, cancellation) =>
        {
            var request = new FeedBackRequest(options.Read(args)) { City = args.GetRequiredValue(city) };
            var dispatch = new DispatchService.DispatchServiceClient(await connection.Invoker());
            var fed = await dispatch.FeedBackAsync(request, cancellationToken: cancellation);
            return Answers.Print(args.GetValue(json), fed, () =>
            {
                Terminal.Line($"{fed.Calls:N0} completed calls in {fed.Days:0.#} days.");
                foreach (var warning in fed.Warnings) Terminal.Line($"Warning: {warning}");
                if (fed.Version is not null) Table([fed.Version]);
            });
        });
    }

    private static ServerCommand Delete()
    {
        var command = new ServerCommand("delete", "Remove every version of a city, and its studies.");
        var (city, json) = (command.Takes("CITY", "Its name on the server."), Answers.JsonOption(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            var deleted = await (await connection.Cities()).DeleteCityAsync(
                new() { City = args.GetRequiredValue(city) }, cancellationToken: cancellation);
            return Answers.Print(args.GetValue(json), deleted, () => Terminal.Say($"Deleted {args.GetValue(city)}."));
        });
    }

    private static void Table(IEnumerable<CityVersion> cities) => Terminal.Table(
        ["City", "Name", ">Zones", ">Sites", ">Units", "Version", "Uploaded (UTC)"],
        cities.Select(string[] (city) =>
            [city.City, city.Name, $"{city.Zones}", $"{city.Sites}", $"{city.Units}", city.Version, Figures.Time(city.UploadTime)]));
}
