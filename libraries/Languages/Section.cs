namespace Alcance.Languages;

/// <summary>Where a template may be used. Those that stand beside users' names have files of their own, so few can be mistaken.</summary>
internal enum Section
{
    Messages,

    /// <summary>How a file, a sheet or a row is named: what a hole <c>{0:p}</c> may hold.</summary>
    Places,

    /// <summary>How a list of names ends: what a hole <c>{0:l}</c> may hold.</summary>
    Lists,

    /// <summary>The titles that the page gives studies.</summary>
    Titles,
}
