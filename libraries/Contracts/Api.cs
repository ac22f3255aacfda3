using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Alcance.Contracts;

/// <summary>The protos' services, and the JSON form of their messages.</summary>
public static class Api
{
    /// <summary>The most bytes in one message. Matrices and files travel in far smaller pieces.</summary>
    public const int MessageBytes = 64 << 20;

    /// <summary>Rises when a Coordinator needs something of its workers that those of an earlier release cannot do.</summary>
    public const int Protocol = 1;

    /// <summary>Names the job that a call to a worker is for, so that the worker's log can be matched with the study.</summary>
    public const string JobHeader = "alcance-job";

    private static readonly Lazy<IReadOnlyList<FileDescriptor>> AllFiles = new(() =>
    [
        .. typeof(Api).Assembly.GetExportedTypes()
            .Where(type => type.Name.EndsWith("Reflection", StringComparison.Ordinal))
            .Select(type => type.GetProperty("Descriptor")?.GetValue(null)).OfType<FileDescriptor>(),
    ]);

    private static readonly Lazy<IReadOnlyList<MethodDescriptor>> AllMethods =
        new(() => [.. Files.SelectMany(file => file.Services).SelectMany(service => service.Methods)]);

    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation());

    public static IReadOnlyList<FileDescriptor> Files => AllFiles.Value;

    public static IReadOnlyList<MethodDescriptor> Methods => AllMethods.Value;

    public static string Path(this MethodDescriptor method) => $"/{method.Service.FullName}/{method.Name}";

    public static V1.Role Role(this MethodDescriptor method) =>
        method.GetOptions()?.GetExtension(V1.AccessExtensions.Role) ?? V1.Role.Unspecified;

    /// <summary>JSON as the contract has it, with zeros printed.</summary>
    public static string ToJson(this IMessage message) => Formatter.Format(message);

    /// <summary>The notes that every kind of study's result has.</summary>
    public static IList<string> Notes(this IMessage answer) =>
        (IList<string>)answer.Descriptor.FindFieldByName("notes").Accessor.GetValue(answer);

    /// <summary>The city's warnings, which every kind of study's result has.</summary>
    public static IList<string> Warnings(this IMessage answer) =>
        (IList<string>)answer.Descriptor.FindFieldByName("warnings").Accessor.GetValue(answer);

    /// <summary>The message in a study's spec or result, whichever kind it is.</summary>
    public static IMessage? Kind(this IMessage holder) =>
        holder.Descriptor.Oneofs[0].Accessor.GetCaseFieldDescriptor(holder)?.Accessor.GetValue(holder) as IMessage;
}
