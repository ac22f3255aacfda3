namespace Alcance.Files.Tests;

public sealed class OldWorkbookTests
{
    [Fact]
    public void An_xls_workbook_is_refused_with_the_way_out()
    {
        using var city = Scratch.CopyOf(Checkout.Caxias);
        File.Delete(city.At("times.csv"));
        File.WriteAllBytes(city.At("times.xls"), [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, .. new byte[504]]);
        Assert.Matches("times.xls .* Save it as .xlsx", Assert.Throws<InputException>(() => CityFolder.Read(city.Folder)).Message);
    }
}
