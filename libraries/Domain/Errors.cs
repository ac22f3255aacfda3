namespace Alcance.Domain;

/// <summary>Input that the user must correct. The message says where, what, and what to do.</summary>
/// <param name="field">The request's field at fault, as the protos name it: <c>max_per_site</c>.</param>
public class InputException(string message, string field = "") : Exception(message)
{
    public string Field { get; } = field;
}

/// <summary>The load is at or above what the units can serve, so an unlimited queue has no steady state.</summary>
public sealed class OverloadedException(string message) : InputException(message, "queue");

/// <summary>Sound input that got no answer: a method that did not converge, or a time limit with no layout found.</summary>
public sealed class NoAnswerException(string message) : Exception(message);
