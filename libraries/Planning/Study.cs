namespace Alcance.Planning;

/// <summary>What every study's result has.</summary>
public abstract record StudyResult
{
    /// <summary>Why there is no layout or recommendation, though the input was sound.</summary>
    public string? Reason { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Some travel times were estimated from coordinates.</summary>
    public bool EstimatedTimes { get; init; }

    public double Seconds { get; init; }

    /// <summary>For a city with a log: how well the model of operations reproduces it.</summary>
    public ValidateResult? Validation { get; init; }

    /// <summary>It has figures from the model of operations, which hold only as far as that matches the log.</summary>
    internal virtual bool Forecasts => false;

    /// <summary>It leads with figures of coverage or of the hypercube, which a reader could take for a forecast.</summary>
    internal virtual bool Idealises => true;

    /// <summary>It has a report, or forecasts, and so gets the whole validation.</summary>
    internal virtual bool WantsValidation => Forecasts;
}

/// <summary>One question about a city, and the jobs that answer it.</summary>
/// <remarks>
/// In a cluster a study is run again after a crash, so what it asks for must follow from its own values and earlier answers alone, never
/// from the clock. Only a <see cref="Deadline"/> may cut it short.
/// </remarks>
public abstract record Study
{
    /// <summary>For the whole study, where it has one.</summary>
    internal virtual double? TimeLimitSeconds => null;

    /// <summary>Refuses bad input, quickly and with no job.</summary>
    /// <exception cref="InputException">An option is out of range, not honoured, or names what the city lacks.</exception>
    public async Task Check(IJobRunner jobs) => await Check(new StudyContext(jobs, await jobs.Models()));

    /// <summary>Runs a study that has passed its check. The result gains what the city's log shows, and what is an estimate.</summary>
    public async Task<StudyResult> RunChecked(IJobRunner jobs)
    {
        jobs.Report("Getting travel times");
        var (models, estimates) = (await jobs.Models(), await jobs.Estimates());
        var study = new StudyContext(jobs, models) { Deadline = new(TimeLimitSeconds) };
        var answer = await Answer(study);
        answer = answer with { Seconds = study.Deadline.Elapsed, Notes = [.. answer.Notes, .. study.Deadline.Notes] };
        var result = await LogComparison.Add(answer, study);
        if (result.Idealises && Guesses(study.City) is { } guesses) result = result with { Notes = [.. result.Notes, guesses] };
        if (estimates.Zones.Count == 0 && estimates.Sites.All(site => study.City.Sites[site].IsNew && !study.UsedNewSites)) return result;

        var note = $"Travel times that the city does not give are estimates: {estimates.Method.TrimEnd('.')}.";
        var fitted = study.City.Operations?.SourceOf(ModelPart.Drives)?.Evidence == Evidence.Fitted;
        if (fitted && (result.Forecasts || result is ValidateResult))
        {
            note += " The model of operations takes only the distances from them, and its speeds from the log.";
        }

        return result with { EstimatedTimes = true, Notes = [.. result.Notes, note] };
    }

    internal abstract Task Check(StudyContext study);

    private protected abstract Task<StudyResult> Answer(StudyContext study);

    private static string? Guesses(City city)
    {
        (FleetGuess Guess, string Words)[] figures =
            [
                (FleetGuess.Units, "the number of units"), (FleetGuess.StandardMinutes, "the standard"),
                (FleetGuess.ServiceMinutes, "the service time"),
            ];
        var guessed = figures.Where(each => city.Fleet.Any(type => type.Guessed.HasFlag(each.Guess))).Select(each => each.Words).ToList();
        return guessed.Count == 0 ? null
            : $"The import guessed {string.Join(" and ", guessed)} in fleet.csv. "
                + "Put the real figures there, or empty its column \"guessed\".";
    }
}

/// <summary>A study that gives one kind of result.</summary>
public abstract record Study<TResult> : Study where TResult : StudyResult
{
    /// <summary>Checks the study, and runs it.</summary>
    /// <exception cref="InputException">The input is bad.</exception>
    /// <exception cref="NoAnswerException">No layout was found within the time limit.</exception>
    public async Task<TResult> Run(IJobRunner jobs)
    {
        await Check(jobs);
        return (TResult)await RunChecked(jobs);
    }

    internal abstract Task<TResult> Run(StudyContext study);

    private protected sealed override async Task<StudyResult> Answer(StudyContext study) => await Run(study);
}
