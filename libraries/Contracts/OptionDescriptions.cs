using Alcance.Domain;
using Alcance.Planning;
using Google.Protobuf.Reflection;

namespace Alcance.Contracts;

/// <summary>The declared options, for a client that builds its forms from them.</summary>
public static class OptionDescriptions
{
    /// <summary>Each message that has options, and the record that declares them.</summary>
    public static IReadOnlyList<(MessageDescriptor Message, IReadOnlyList<OptionInfo> Options)> Declared { get; } =
    [
        (V1.Problem.Descriptor, OptionSet.Of<Problem>()),
        (V1.Conditions.Descriptor, OptionSet.Of<Conditions>()),
        (V1.WhatIf.Descriptor, OptionSet.Of<WhatIf>()),
        (V1.RunLength.Descriptor, OptionSet.Of<RunLength>()),
        (V1.RosterProblem.Descriptor, OptionSet.Of<RosterProblem>()),
        (V1.DrawCallSetsRequest.Descriptor, OptionSet.Of<CallSetDraw>()),
        .. from kind in V1.StudySpec.Descriptor.Fields.InDeclarationOrder()
           select (kind.MessageType, OptionSet.Of(StudyOf(kind.Name))),
    ];

    public static IEnumerable<V1.OptionDescription> All(IReadOnlyList<ModelInfo> models) =>
        Declared.SelectMany(each => Of(each.Message, each.Options, models));

    public static IEnumerable<V1.OptionDescription> Of(
        MessageDescriptor message, IEnumerable<OptionInfo> options, IReadOnlyList<ModelInfo> models) =>
        options.Where(option => option.Group != OptionGroup.Internal).Select(option => Describe(message, option, models));

    /// <summary>The kind "sweep" is a <see cref="SweepStudy"/>.</summary>
    private static Type StudyOf(string kind) =>
        typeof(Study).Assembly.GetType($"{typeof(Study).Namespace}.{kind}Study", throwOnError: true, ignoreCase: true)!;

    private static V1.OptionDescription Describe(MessageDescriptor message, OptionInfo option, IReadOnlyList<ModelInfo> models)
    {
        bool Honours(ModelInfo model) => option.IsHonouredBy(HonouredBy.EveryModel)
            || (option.IsHonouredBy(HonouredBy.SomeModels) && model.Honours.Contains(option.HonouredAs));
        var others = Enum.GetValues<HonouredBy>().Where(each => each > HonouredBy.SomeModels && int.IsPow2((int)each));
        var description = new V1.OptionDescription
        {
            Message = message.Name,
            Field = option.Field,
            Key = message.FindFieldByName(option.Field).JsonName,
            Group = Choice.Name(option.Group),
            GroupLabel = option.Group.ToString(),
            Label = option.Label,
            Help = option.Help,
            Kind = Choice.Name(option.Kind),
            Value = option.ValueName,
            Choices = { option.Choices },
            Models = { models.Where(Honours).Select(model => model.Name) },
            HonouredBy = { others.Where(option.IsHonouredBy).Select(Choice.Name) },
        };
        if (option.Range.Least is { } least) description.Least = least;
        if (option.Range.Above is { } above) description.Above = above;
        if (option.Range.Most is { } most) description.Most = most;
        if (option.Range.Below is { } below) description.Below = below;
        return description;
    }
}
