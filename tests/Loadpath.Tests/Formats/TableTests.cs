using Loadpath.Formats.Tables;
using Loadpath.Formats.Toml;

namespace Loadpath.Tests;

public class TableTests
{
    [Theory]
    [InlineData("0,0.5\n0.25,1.5\n2,-0.125")]
    [InlineData("\ufeff0, 0.5\r\n0.25, 1.5\r\n2, -0.125\r\n\r\n")]
    [InlineData("Spectrum, site 4\nT (s);Sa (g)\n0;0,5\n0,25;1,5\n2;-0,125\n;\n")]
    [InlineData(",T,,Sa\n,0,,0.5\n,0.25,,1.5\n,2,,-0.125")]
    [InlineData("sep=;\r0;0.5;\r0.25;1.5;\r2;-1.25E-1;")]
    [InlineData("# note\n0\t0,5\n0,25\t1,5\n2\t\u22120,125")]
    [InlineData("2024 design spectrum\n  0   0,5\n0,25 1,5\n2 -0,125")]
    [InlineData("\"T\",\"Sa\"\n\"0\",\"0,5\"\n\"0,25\",\"1,5\"\n2,\"-0,125\"")]
    public void A_table_reads_the_same_however_it_was_saved(string text) =>
        Assert.Equal([new(0, 0.5), new(0.25, 1.5), new(2, -0.125)], new TextTable(text, "t.csv").Graph(null, 1).Points);

    [Theory]
    [InlineData("0,5\n1,5\n-2")]
    [InlineData("a\n0,5\n1,5\n-2,0")]
    [InlineData("NPTS= 3, DT= .1 SEC\n .5E+00 1.5 -2.0")]
    public void Values_alone_are_a_step_apart(string text) =>
        Assert.Equal([new(0, 0.5), new(0.1, 1.5), new(0.2, -2)], new TextTable(text, "t.csv", isOneColumn: true).Graph(0.1, 1).Points);

    [Theory]
    [InlineData("0,0,0,5\n0,25,1,5", null, "line 1: two columns are needed, and it has 4. If those are decimal commas")]
    [InlineData("0;0.5\n1;1,500", null, "line 2: '1,500' is ambiguous")]
    [InlineData("0;0.5\n1;n/a\n2;1", null, "line 2: 'n/a' is not a number")]
    [InlineData("t,a\n#DIV/0!,0\n1,1\n2,1", null, "line 2: '#DIV/0!' is not a number")]
    [InlineData("t,a\nabout 0,0\n1,1\n2,1", null, "line 2: 'about 0' is not a number")]
    [InlineData("0;O.5\n1;1\n2;1", null, "line 1: 'O.5' is not a number")]
    [InlineData("0,5\n0,7\n0,9", null, "line 2: the first column must ascend")]
    [InlineData("0.5\n0.7", null, "line 1: two columns are needed, and it has 1")]
    [InlineData("0;0.5\n1;0.7", 0.1, "line 1: it is ambiguous: it has two columns")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_line(string text, double? step, string message) => Assert.StartsWith(
        $"t.csv, {message}", Assert.Throws<InputException>(() => new TextTable(text, "t.csv", step is not null).Graph(step, 1)).Message);

    [Theory]
    [InlineData("category,qk\nB,3000", "line 2: 3000 is far from any qk")]
    [InlineData("category,qk,psi9\nB,3,1", "line 1: 'psi9' is not a column")]
    [InlineData("category,qk\nB9,3", "line 2: 'B9' is not one of A, A2")]
    public void A_mistake_in_an_annex_is_named(string text, string message) => Assert.StartsWith($"annex.csv, {message}",
        Assert.Throws<InputException>(() => SettingsReader.Read("code.imposed = 'annex.csv'", "s.toml", name => (text, name))).Message);

    [Theory]
    [InlineData("Frequency (Hz),Sa", "behavior = 1", "its heading says 'Frequency'")]
    [InlineData("T [s],Sa [m/s²]", "behavior = 1", "its heading says 'm/s²'")]
    [InlineData("T [s],Sa [g]", "", "needs the behavior factor")]
    public void A_spectrum_that_may_be_misread_is_refused(string heading, string more, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => SettingsReader.Read(
            $"[seismic]\nspectrum = 'a.csv'\nunit = 'g'\n{more}", "s.toml", name => ($"{heading}\n0,1\n1,1", name))).Message);
}
