using Alcance.Languages;
using Alcance.V1;
using Grpc.Core;
using SizeLimits = Alcance.Domain.SizeLimits;

namespace Alcance.Coordinator.Api;

internal sealed class TranslationApi : TranslationService.TranslationServiceBase
{
    private const int MostTexts = 1_000;
    private const int MostCharacters = 500_000;

    public override Task<TranslateResponse> Translate(TranslateRequest request, ServerCallContext context)
    {
        var (translator, response) = (Translator.For(request.Language), new TranslateResponse());
        SizeLimits.Check(request.Texts.Count, MostTexts, "texts to translate", "texts");
        foreach (var text in request.Texts) SizeLimits.Check(text.Length, Translator.LongestMessage, "characters in one text", "texts");
        SizeLimits.Check(request.Texts.Sum(text => text.Length), MostCharacters, "characters in the texts", "texts");
        foreach (var text in request.Texts)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            response.Texts.Add(translator.Translate(text));
        }

        return Task.FromResult(response);
    }

    public static ListModelsResponse In(string language, ListModelsResponse response)
    {
        var translator = Translator.For(language);
        foreach (var model in response.Models) model.Summary = translator.Translate(model.Summary);
        return response;
    }

    public static ListOptionsResponse In(string language, ListOptionsResponse response)
    {
        var translator = Translator.For(language);
        foreach (var option in response.Options)
        {
            (option.Label, option.Help) = (translator.Translate(option.Label), translator.Translate(option.Help));
            option.GroupLabel = translator.Translate(option.GroupLabel);
        }

        return response;
    }
}
