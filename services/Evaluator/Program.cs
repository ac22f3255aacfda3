using Alcance.ServiceDefaults;

namespace Alcance.Evaluator;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.Run(() =>
        ServiceHost.CreateBuilder(args).AddServiceDefaults().AddEvaluator().Build().MapDefaultEndpoints().MapEvaluator());
}
