using Alcance.Domain;
using Microsoft.Extensions.Configuration;

namespace Alcance.Storage;

/// <summary>A lock on a data folder that ends with its holder, however that ends.</summary>
public static class FolderClaim
{
    public const string FileName = "in-use.lock";

    /// <summary>Null where the data is in PostgreSQL, which any number of processes may share.</summary>
    /// <exception cref="InputException">Another process has the folder.</exception>
    public static IDisposable? Take(IConfiguration settings) => Database.FolderOf(settings) is not { } folder ? null
        : TryTake(Database.Create(folder)) ?? throw new InputException(
            $"{folder} is in use by another alcance serve. Stop that one, or give another folder with --data.", "data");

    /// <summary>Null where another process has it.</summary>
    public static IDisposable? TryTake(string folder)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: data cannot be kept there. {error.Message}", "data");
        }
    }
}
