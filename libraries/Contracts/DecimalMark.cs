namespace Alcance.Contracts;

/// <summary>The choices of <c>--decimal</c>.</summary>
public enum DecimalMark { Point, Comma }

public static class DecimalMarks
{
    public static char Character(this DecimalMark mark) => mark == DecimalMark.Comma ? ',' : '.';
}
