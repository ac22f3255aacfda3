namespace Alcance.Files;

/// <summary>Writes a file so that a failure or Ctrl-C never leaves half of one under its name.</summary>
public static class OutputFile
{
    public static void Write(string path, Action<Stream> write)
    {
        var draft = $"{path}.{Path.GetRandomFileName()}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using (var stream = File.Create(draft)) write(stream);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be written: {error.Message.Replace(draft, path)}", "out");
        }
        finally
        {
            if (File.Exists(draft)) File.Delete(draft);
        }
    }
}
