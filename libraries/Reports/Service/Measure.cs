using Alcance.Reports.Text;

namespace Alcance.Reports.Service;

/// <summary>One of the figures that a log and the model of operations both give.</summary>
/// <param name="Key">Its JSON key, by which intervals and checks name it.</param>
internal sealed record Measure(string Key, string English, string Portuguese, string Spanish, Format Format)
{
    public static Measure InTime { get; } = new("inTime", "Reached in time", "Atendidos a tempo", "Atendidas a tiempo", Format.Percent);
    public static Measure Mean { get; } = new("meanMinutes", "Mean response", "Resposta média", "Respuesta media", Format.Minutes);
    public static Measure P90 { get; } = new("p90Minutes", "90th percentile", "Percentil 90", "Percentil 90", Format.Minutes);

    /// <summary>As a share of the calls.</summary>
    public static Measure Unreached { get; } =
        new("unreached", "Unreached or cancelled", "Não atendidos ou cancelados", "No atendidas o canceladas", Format.Percent);

    public static Measure BusyUnits { get; } = new("busyUnits", "Busy units", "Unidades ocupadas", "Unidades ocupadas", Format.Tenths);
    public static Measure Utilisation { get; } =
        new("utilisation", "Share of duty spent busy", "Ocupação no plantão", "Ocupación en la guardia", Format.Percent);
    public static Measure Transport { get; } =
        new("transportMinutes", "Drive to hospital", "Trajeto ao hospital", "Trayecto al hospital", Format.Minutes);
    public static Measure Handover { get; } =
        new("handoverMinutes", "Handover", "Entrega do paciente", "Transferencia del paciente", Format.Minutes);

    public static IReadOnlyList<Measure> Headline { get; } = [InTime, Mean, P90, Unreached];

    /// <summary>The parts of a response, and the work behind it.</summary>
    public static IReadOnlyList<Measure> Parts { get; } =
    [
        new("toDispatchMinutes", "From the call to dispatch", "Do chamado ao despacho", "De la llamada al despacho", Format.Minutes),
        new("waitingMinutes", "Of that, waiting for a unit", "Disso, à espera de uma unidade", "De ello, esperando unidad", Format.Minutes),
        new("turnoutMinutes", "From dispatch to setting off", "Do despacho à saída", "Del despacho a la salida", Format.Minutes),
        new("driveMinutes", "Drive to the scene", "Trajeto ao local", "Trayecto al lugar", Format.Minutes),
        BusyUnits,
        new("unitsOnDuty", "Units on duty", "Unidades de plantão", "Unidades de guardia", Format.Tenths),
        Utilisation,
        new("overtimeHours", "Hours of overtime a week", "Horas extras por semana", "Horas extra por semana", Format.Tenths),
    ];

    public Format ChangeFormat => Format switch
    {
        Format.Percent => Format.Points,
        Format.Minutes => Format.MinutesChange,
        _ => Format.Change,
    };

    public string Name(Language say) => say[English, Portuguese, Spanish];

    /// <summary>Null where the figure cannot be told.</summary>
    public double? Of(GroupFigures? group)
    {
        if (group is null) return null;
        var field = GroupFigures.Descriptor.Fields.InDeclarationOrder().Single(each => each.JsonName == Key).Accessor;
        if (!field.HasValue(group)) return null;
        return this != Unreached ? (double)field.GetValue(group) : group.Calls > 0 ? group.Unreached / group.Calls : null;
    }

    public Interval? IntervalIn(GroupFigures? group) => group?.Intervals.FirstOrDefault(interval => interval.Figure == Key);
}
