using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Planning;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.Coordinator.Studies;

/// <summary>A study's jobs as messages to the workers. A question goes straight to one, and a job through a grain and the store.</summary>
/// <param name="run">Null while a study is only being checked, when an outage is the caller's to know of.</param>
internal sealed class ClusterJobs(Backend backend, V1.CityRef reference, City city, StudyRun? run, CancellationToken cancellation)
    : IJobRunner
{
    public City City => city;
    public int Slots => Running.Slots;

    private StudyRun Running => run ?? throw new InvalidOperationException("A check may run no job.");

    public IJobRunner For(HistoryPart part)
    {
        var days = new V1.CityRef(reference) { Part = new() { Share = part.Share, Later = part.Later } };
        return new ClusterJobs(backend, days, part.Of(city), run, cancellation);
    }

    public void Report(string stage) => Running.Stage(stage);

    public void Report(IReadOnlyList<FrontPoint> front) => Running.Show(front.Select(point => point.ToMessage(city)));

    public Task<IReadOnlyList<ModelInfo>> Models() => Ask(() => backend.Models(cancellation));

    public async Task<bool> HasLog() => (await Ask(() => backend.Find(reference.City, reference.Version, cancellation))).LoggedCalls > 0;

    public async Task<TimeEstimates> Estimates()
    {
        var times = await Ask(() => backend.Times(reference, cancellation));
        return new(times.EstimatedZones, times.EstimatedOrigins, times.Method);
    }

    public Task Check(Problem problem)
    {
        var request = new V1.CheckProblemRequest { City = reference, Problem = problem.ToMessage(city) };
        return Ask(() => backend.AskSolver(solver => solver.CheckProblemAsync(request, cancellationToken: cancellation).ResponseAsync));
    }

    public Task Check(Conditions conditions, Problem? search)
    {
        var request = new V1.CheckConditionsRequest { City = reference, Conditions = conditions.ToMessage() };
        request.Search = search?.ToMessage(city);
        return Ask(() => backend.AskEvaluator(one => one.CheckConditionsAsync(request, cancellationToken: cancellation).ResponseAsync));
    }

    public Task Check(PlayJob job)
    {
        var request = new V1.CheckPlayRequest { Play = new(job.ToMessage(city)) { City = reference } };
        return Ask(() => backend.AskOperations(one => one.CheckPlayAsync(request, cancellationToken: cancellation).ResponseAsync));
    }

    public Task Check(RosterProblem problem)
    {
        var request = new V1.CheckRosterRequest { Job = Message(new(problem), alone: false) };
        return Ask(() => backend.AskOperations(one => one.CheckRosterAsync(request, cancellationToken: cancellation).ResponseAsync));
    }

    public async Task<Solution> Solve(Problem problem, bool alone)
    {
        var request = new V1.SolveRequest { City = reference, Problem = problem.ToMessage(city), Alone = alone };
        return (await Run(new() { Solve = request })).Solution.ToDomain(city);
    }

    public async Task<Solution> Score(Problem problem, Layout layout)
    {
        var request = new V1.SolveRequest { City = reference, Problem = problem.ToMessage(city) };
        request.Given = layout.ToMessage(city).ToLayout();
        return (await Run(new() { Solve = request })).Solution.ToDomain(city);
    }

    public async Task<(Solution Solution, Performance? Performance)> Search(Problem problem, Conditions conditions, bool alone)
    {
        var request = new V1.SearchRequest { City = reference, Problem = problem.ToMessage(city), Conditions = conditions.ToMessage() };
        var found = (await Run(new() { Search = new(request) { Alone = alone } })).Solution;
        return (found.ToDomain(city), found.Evaluation?.ToDomain(city));
    }

    public async Task<Layout> Fill(Problem problem, Conditions conditions, Layout layout)
    {
        var request = new V1.FillRequest { City = reference, Problem = problem.ToMessage(city), Conditions = conditions.ToMessage() };
        request.Layout.Add(layout.ToMessage(city));
        return (await Run(new() { Fill = request })).Layout.Placements.ToDomain(city);
    }

    public async Task<Measures> Measure(Layout layout, Conditions conditions)
    {
        var request = new V1.MeasureRequest { City = reference, Layout = { layout.ToMessage(city) }, Conditions = conditions.ToMessage() };
        return (await Run(new() { Measure = request })).Measures.ToDomain(city);
    }

    public async Task<Evaluated> Evaluate(EvaluateJob job)
    {
        var request = new V1.EvaluateRequest
        {
            City = reference,
            Layout = { job.Layout.ToMessage(city) },
            Conditions = job.Conditions.ToMessage(),
            Alone = job.Alone,
            Brief = job.Brief,
            WantSiteBusy = job.WantsSiteBusy,
        };
        if (job.Replication is { } replication) request.Replication = replication;
        var answer = (await Run(new() { Evaluate = request })).Evaluation;
        return new(answer.Evaluation?.ToDomain(city), answer.HasOverloaded ? answer.Overloaded : null) { SiteBusy = [.. answer.SiteBusy] };
    }

    public async Task<Performance> Pool(Conditions conditions, IReadOnlyList<Performance> replications)
    {
        var request = new V1.PoolRequest { City = reference, Conditions = conditions.ToMessage() };
        request.Replications.Add(replications.Select(replication => (replication with { Zones = [], Dispatches = [] }).ToMessage(city)));

        // The figures by zone would not fit in one message.
        return (await Run(new() { Pool = request })).Evaluation.Evaluation.ToDomain(city) with
        {
            Zones = ReplicationMeans.Groups(replications, run => run.Zones),
            Dispatches = ReplicationMeans.Dispatches(replications),
        };
    }

    public async Task<(IReadOnlyList<PostingTable> Tables, double Seconds)> Tabulate(Layout? layout, Conditions conditions)
    {
        var request = new V1.TabulateRequest { City = reference, Conditions = conditions.ToMessage() };
        request.Layout.Add(layout?.ToMessage(city) ?? []);
        var found = (await Run(new() { Tabulate = request })).Compliance;
        return ([.. found.Tables.Select(table => table.ToDomain(city))], found.Seconds);
    }

    public async Task<Plays> Play(PlayJob job, Batch batch)
    {
        var request = job.ToMessage(city);
        (request.City, (request.FirstReplication, request.Replications, request.Brief)) = (reference, batch);
        return (await Run(new() { Play = request })).Plays.ToDomain(city);
    }

    public async Task<PooledFigures> Pool(IReadOnlyList<ServiceFigures> runs, IReadOnlyList<ServiceFigures> baseline)
    {
        var request = new V1.SummariseRequest { Runs = { Messages(runs) }, Baseline = { Messages(baseline) } };
        return (await Run(new() { Summarise = request })).Summary.ToDomain();
    }

    public async Task<Validation> Judge(ServiceFigures observed, IReadOnlyList<ServiceFigures> replays)
    {
        var request = new V1.SummariseRequest { Runs = { Messages(replays) }, Observed = observed.ToMessage() };
        return (await Run(new() { Summarise = request })).Summary.Validation.ToDomain();
    }

    public async Task<ServiceFigures?> Observe(bool brief) => (await Play(new PlayJob.Logged(null, new()), new(0, 0, brief))).Observed;

    public async Task<ShiftProgram> Needs(RosterJob job) =>
        (await Run(new() { Needs = new() { Job = Message(job, alone: false) } })).Needs.ToDomain();

    public async Task<IReadOnlyList<int>> Schedule(ShiftProgram program) =>
        (await Run(new() { Schedule = new() { Program = program.ToMessage() } })).Schedule.Vehicles;

    public async Task<RosterProposal> Search(RosterJob job, bool alone) =>
        (await Run(new() { Roster = new() { Job = Message(job, alone) } })).Roster.ToDomain(city);

    private V1.RosterJob Message(RosterJob job, bool alone) => new(job.ToMessage(city)) { City = reference, Alone = alone };

    private static IEnumerable<V1.ServiceFigures> Messages(IEnumerable<ServiceFigures> runs) => runs.Select(run => run.ToMessage());

    /// <summary>A worker's refusal, as the exception that it was there.</summary>
    private static async Task<T> Translated<T>(Task<T> answer)
    {
        try
        {
            return await answer;
        }
        catch (RpcException error) when (error.StatusCode is StatusCode.InvalidArgument or StatusCode.Aborted)
        {
            var (message, field) = (error.Status.Detail, error.ToFailure()!.Field);
            throw error.StatusCode == StatusCode.Aborted ? new NoAnswerException(message) : new InputException(message, field);
        }
    }

    private Task<T> Ask<T>(Func<Task<T>> question) => Translated(run is null ? question() : Outage.Outlast(question, cancellation));

    private Task<V1.JobOutcome> Run(V1.Job job) => Translated(Running.Run(job));
}
