namespace Alcance.Languages;

/// <summary>Finds the reading of one message in which the catalogue's templates explain the most letters.</summary>
/// <remarks>Each part of the message is read once, and the work is capped in proportion to the message's length.</remarks>
internal sealed class Matcher(string message)
{
    private const int StepsPerCharacter = 1_000;
    private const int MostNested = 200;

    /// <summary>Full stops within one template's match: a name such as "Av. Brasil" has some, and so has a message in a hole.</summary>
    private const int MostStopsWithin = 12;

    private readonly Template[] candidates = [.. Catalogue.Templates.Where(each => message.Contains(each.Clue, StringComparison.Ordinal))];
    private readonly Dictionary<(int Start, int End, Section Section), Reading?> known = [];
    private long steps = (long)StepsPerCharacter * (message.Length + 20);
    private int depth;

    public Reading? Whole(Section section)
    {
        var best = Best(0, message.Length, section);
        return steps > 0 && best is { Score: > 0 } or Reading.Filled { Holes: [] } ? best : null;
    }

    private static Reading? Better(Reading? one, Reading? other) => other is null || one?.Score >= other.Score ? one : other;

    private Reading? Best(int start, int end, Section section)
    {
        if (known.TryGetValue((start, end, section), out var best)) return best;
        if (depth == MostNested) steps = 0;
        if (steps <= 0) return null;
        depth++;
        best = section == Section.Messages ? BySentence(start, end) : ByTemplate(start, end, section);
        depth--;
        return known[(start, end, section)] = best;
    }

    private Reading? BySentence(int start, int end)
    {
        var (best, stops) = ((Reading?)null, 0);
        for (var at = start + 1; at < end && steps-- > 0; at++)
        {
            if (message[at] != ' ' || message[at - 1] is not ('.' or '?')) continue;
            if (++stops > MostStopsWithin) return best;
            if (Best(start, at, Section.Messages) is not Reading.Filled { Score: > 0 } first) continue;
            if (Best(at + 1, end, Section.Messages) is { Score: > 0 } rest) best = Better(best, new Reading.Sentences(first, rest));
        }

        return Better(best, ByTemplate(start, end, Section.Messages));
    }

    private Reading? ByTemplate(int start, int end, Section section)
    {
        var text = message.AsSpan(start, end - start);
        Reading? best = null;
        steps -= candidates.Length;
        foreach (var template in candidates)
        {
            var (head, tail) = (template.Literals[0], template.Literals[^1]);
            if (template.Section != section || text.Length < head.Length || (start == 0 && template.IsJoin)) continue;

            // An engine may put a phrase at the start of a sentence, or a sentence after a colon.
            char? initial = head != "" && text[0] != head[0] ? text[0] : null;
            if (initial is { } other && (char.ToLowerInvariant(other) != char.ToLowerInvariant(head[0]) || !head.Contains(' '))) continue;
            if (head != "" && !text[1..].StartsWith(head.AsSpan(1))) continue;
            if (template.Holes.Length == 0)
            {
                if (text.Length == head.Length) best = Better(best, new Reading.Filled(template, [], initial));
            }
            else if (text.Length >= head.Length + tail.Length && text.EndsWith(tail))
            {
                var holes = Fill(template, 0, start + head.Length, end - tail.Length);
                if (holes is not null) best = Better(best, new Reading.Filled(template, holes, initial));
            }
        }

        return best;
    }

    /// <summary>The best values of this hole and those after it, which take up the text from start to end.</summary>
    private Reading[]? Fill(Template template, int hole, int start, int end)
    {
        if (hole == template.Holes.Length - 1) return Value(template, hole, start, end) is { } last ? [last] : null;
        var (next, best) = (template.Literals[hole + 1], (Reading[]?)null);
        for (var at = start; at + next.Length <= end && steps-- > 0; at++)
        {
            if (next == "" ? at < end && message[at] is not (' ' or ',') : !message.AsSpan(at).StartsWith(next)) continue;
            if (Value(template, hole, start, at) is not { } value) continue;
            if (Fill(template, hole + 1, at + next.Length, end) is not { } rest) continue;
            if (best is null || value.Score + rest.Sum(each => each.Score) > best.Sum(each => each.Score)) best = [value, .. rest];
        }

        return best;
    }

    private Reading? Value(Template template, int hole, int start, int end)
    {
        var (kind, text) = (template.Holes[hole], message.AsMemory(start, end - start));
        steps -= text.Length + 1;
        if (kind == Hole.Quoted) return Texts.IsQuoted(text.Span, template.Literals[hole][^1]) ? new Reading.Verbatim(text) : null;
        start += text.Length - text.TrimStart(' ').Length;
        text = text.Trim(' ');
        Reading? Name() => Texts.IsName(text.Span) ? new Reading.Verbatim(text) : null;

        // One word, such as a field or a model, or one quotation, may stand where a phrase does.
        Reading? Word() => !text.Span.Contains(' ') || (text.Span is ['"', .. var inner, '"'] && !inner.Contains('"'))
            ? new Reading.Verbatim(text, Score: -1)
            : null;
        return kind switch
        {
            Hole.Number => Texts.IsNumber(text.Span) ? new Reading.Quantity(text) : null,
            _ when kind == Hole.Foreign || text.IsEmpty => new Reading.Verbatim(text),
            Hole.Message => Best(start, start + text.Length, Section.Messages) ?? Word(),
            Hole.Place => Best(start, start + text.Length, Section.Places) ?? Name(),
            Hole.List => Best(start, start + text.Length, Section.Lists) ?? Name(),
            _ => Name(),
        };
    }
}
