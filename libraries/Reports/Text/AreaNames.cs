using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Alcance.Reports.Text;

/// <summary>A city with no districts gets the areas around its bases in their place, which the model names in English.</summary>
internal static class AreaNames
{
    public static Findings In(Findings findings, Language say)
    {
        if (say == Language.English || findings.City.HasDistricts) return findings;
        var study = findings.Study.Clone();
        Rename(study.Result, say, []);
        return findings with { Study = study };
    }

    private static void Rename(IMessage message, Language say, Dictionary<string, string> known)
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder().Where(field => field.FieldType == FieldType.Message))
        {
            var value = field.Accessor.GetValue(message);
            foreach (var inner in value as IEnumerable<IMessage> ?? (value is IMessage one ? [one] : []))
            {
                if (field.Name == "districts" && inner.Descriptor.FindFieldByName("name")?.Accessor is { } name)
                {
                    var english = (string)name.GetValue(inner);
                    name.SetValue(inner, known.GetValueOrDefault(english) ?? (known[english] = say.Translator.Translate(english)));
                }

                Rename(inner, say, known);
            }
        }
    }
}
