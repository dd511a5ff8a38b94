namespace Loadpath.Loading;

/// <summary>The external pressures of EN 1991-1-4 on a building of rectangular plan, for one direction of the wind.</summary>
/// <param name="code">The code.</param>
/// <param name="site">The site.</param>
/// <param name="wind">The way that it blows.</param>
/// <param name="plan">The building, seen from above.</param>
/// <param name="heights">From the ground to its top.</param>
internal sealed class WindZones(Code code, WindSite site, Vector2 wind, Region plan, Interval heights)
{
    /// <summary>Further (m) than any building reaches.</summary>
    private const double Far = 5e3;

    /// <summary>The middle of a tall building's windward face is in strips no higher than this (m).</summary>
    private const double Strip = 5;

    private readonly Interval along = plan.Extent(wind);
    private readonly double breadth = plan.Extent(wind.Left).Length;

    /// <summary>The peak velocity pressure at the top of the building.</summary>
    public double TopPressure => PeakPressure(code, site, heights.Length);

    private double E => Math.Min(breadth, 2 * heights.Length);

    /// <summary>q_p of 4.3 to 4.5, at a height above the ground.</summary>
    public static double PeakPressure(Code code, WindSite site, double height)
    {
        var roughness = code.Terrain[site.Terrain, "z0"];
        var profile = Math.Log(Math.Max(height, code.Terrain[site.Terrain, "zmin"]) / roughness) * site.Orography;
        var mean = 0.19 * Math.Pow(roughness / 0.05, 0.07) * profile * site.Velocity;
        return (1 + 7 * code["kI"] / profile) * code["air_density"] / 2 * mean * mean;
    }

    /// <summary>The zones of 7.2.2 in the view of a facade, each with its pressure.</summary>
    public IEnumerable<(Region Zone, double Pressure)> OnWall(Frame view)
    {
        double Coefficient(string zone) => code.WallPressures.At(heights.Length / along.Length, zone);
        var (facing, all) = (view.Z.XY.Dot(wind), new Interval(-Far, Far));
        if (facing > 0.5)
            return [(Region.Rectangle(all, all), Coefficient("E") * TopPressure)];
        if (facing < -0.5)
        {
            return WindwardStrips().Select(strip => (Region.Rectangle(all, new(heights.Low + strip.Low, heights.Low + strip.High)),
                Coefficient("D") * PeakPressure(code, site, strip.High)));
        }
        var downwind = new Line2(new(view.X.XY.Dot(wind) * along.Low, 0), new(view.X.XY.Dot(wind), 0));
        return new (string Name, Interval Stations)[] { ("A", new(-Far, E / 5)), ("B", new(E / 5, E)), ("C", new(E, Far)) }
            .Select(zone => (Region.Strip(downwind, zone.Stations, all), Coefficient(zone.Name) * TopPressure));
    }

    /// <summary>The zones of 7.2.3 and 7.2.5 in plan, each with its pressure.</summary>
    /// <param name="slope">One face of a roof.</param>
    /// <param name="roof">All of that roof.</param>
    /// <param name="isGreatest">Whether to take the greater value where the code gives two, except on the lee side.</param>
    public IEnumerable<(Region Zone, double Pressure)> OnRoof(Patch slope, Region roof, bool isGreatest)
    {
        var (line, all, sides) = (new Line2(wind * roof.Extent(wind).Low, wind), new Interval(-Far, Far), roof.Extent(wind.Left));
        Region Band(double from, double to) => Region.Strip(line, new(from, to), all);
        var middle = Region.Strip(line, new(-Far, E / 10), sides.Grown(-Math.Min(E / 4, sides.Length / 2)));
        (string Name, Region Zone)[] edge = [("F", Band(-Far, E / 10).Subtract(middle)), ("G", middle)];
        (string Name, Region Zone)[] four = [.. edge, ("H", Band(E / 10, E / 2)), ("I", Band(E / 2, Far))];

        var pitch = slope.Panel.IsFlat ? 0 : slope.Panel.Pitch;
        var lee = slope.Panel.SeenIn(Frame.World).Stations(line).Low + E / 10;
        var (zones, suffix) = (pitch == 0 ? double.NaN : slope.Panel.Facing(Vector3.UnitZ).XY.Unit.Dot(wind)) switch
        {
            double.NaN => (four, isGreatest ? "+" : ""),
            < -0.707 => ([.. edge, ("H", Band(E / 10, Far))], isGreatest ? "+" : ""),
            > 0.707 => ([("J", Band(-Far, lee)), ("I", Band(lee, Far))], ""),
            _ => (four, "90"),
        };
        return zones.Select(zone => (zone.Zone, code.RoofPressures.At(pitch, zone.Name + suffix) * TopPressure));
    }

    /// <summary>Figure 7.4. Each strip has the pressure at its top.</summary>
    private IEnumerable<Interval> WindwardStrips()
    {
        var (h, b) = (heights.Length, Math.Min(breadth, heights.Length));
        var count = (int)Math.Ceiling(Math.Max(h - 2 * b, 0) / Strip);
        double[] tops = [0, b, .. Enumerable.Range(1, count).Select(i => b + (h - 2 * b) * i / count), h];
        return tops.Zip(tops.Skip(1), (low, high) => new Interval(low, high)).Where(strip => strip.Length > 0);
    }
}
