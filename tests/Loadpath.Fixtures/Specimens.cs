namespace Loadpath.Fixtures;

/// <summary>Buildings whose answers are published.</summary>
public static class Specimens
{
    /// <summary>The concrete of Pin's thesis (Padova, 2026).</summary>
    public static Stuff ThesisConcrete { get; } = new("Concrete - Cast-in-Place Concrete", 29910e6, 12463e6, 0.2, 2406.53);

    public static Stuff ThesisIron { get; } = new("Iron", 162000e6, 64900e6, 0.28, 7110);

    /// <summary>Its case 3, on which its converter failed: four columns on pads, and beams cut back to their faces.</summary>
    public static IfcModel ThesisFrame()
    {
        var (model, square) = (new IfcModel(), Profile.Rectangle(0.3, 0.3));
        Point[] corners = [(0, 0), (5, 0), (5, 5), (0, 5)];
        foreach (var (i, at) in corners.Index())
        {
            var (next, up) = (corners[(i + 1) % 4], new Point(0, 0, 3.5));
            model.Block("IfcFooting", $"F{i}", at - (0.5, 0.5, 0.5), at + (0.5, 0.5, 0)).Of(ThesisConcrete);
            model.Column($"C{i}", at, 0, 3.65, square).Of(ThesisConcrete);
            model.Beam($"B{i}", at + up + (next - at).Unit * 0.15, next + up - (next - at).Unit * 0.15, square).Of(ThesisConcrete);
        }
        return model;
    }

    /// <summary>One bay of 6 x 5 m and two storeys, with a slab on the lower one and walls that bear nothing.</summary>
    /// <param name="gap">By how much every column and beam stops short. A negative gap is an overlap.</param>
    public static IfcModel TwoStoreyBay(double gap = 0)
    {
        var model = new IfcModel();
        Point[] corners = [(0, 0), (6, 0), (6, 5), (0, 5)];
        foreach (var (storey, bottom, top) in new[] { (0, 0.0, 2.8), (1, 3.0, 6.0) })
        {
            foreach (var (i, at) in corners.Index())
            {
                var (next, level) = (corners[(i + 1) % 4], new Point(0, 0, top - 0.25 - (storey == 0 ? gap : 0)));
                var inset = (next - at).Unit * (0.15 + gap);
                model.Column($"C{storey}{i}", at, bottom + storey * gap, top - gap, Profile.Rectangle(0.3, 0.3)).Of("Concrete");
                model.Beam($"B{storey}{i}", at + level + inset, next + level - inset, Profile.Rectangle(0.3, 0.5)).Of("Concrete");
                model.Wall($"W{storey}{i}", at + inset, next - inset, bottom, top - 0.5, 0.2).Of("Brick").Bearing(false);
            }
        }
        model.Slab("Slab", (0, 0, 2.8), (6, 5, 3)).Of("Concrete");
        model.Block("IfcSpace", "Office", (0, 0, 3), (6, 5, 5.5)).LongName = "Office";
        return model;
    }

    /// <summary>A box of 20 x 10 x 6 m between the middles of its four walls and its flat roof.</summary>
    public static IfcModel Shed()
    {
        var model = new IfcModel();
        Point[] corners = [(0, 0), (20, 0), (20, 10), (0, 10)];
        foreach (var (i, at) in corners.Index())
            model.Wall($"W{i}", at, corners[(i + 1) % 4], 0, 5.8, 0.3);
        model.Slab("Roof", (0, 0, 5.8), (20, 10, 6.2));
        return model;
    }

    /// <summary>Three storeys of concrete walls around two rooms, with a door between the rooms and a window to each.</summary>
    public static IfcModel CrossWalls()
    {
        var model = new IfcModel();
        foreach (var bottom in new[] { 0, 3, 6 })
        {
            var top = bottom + 2.8;
            model.Wall($"front {bottom}", (-0.1, 0), (8.1, 0), bottom, top, 0.2).Opening((1.5, 1), (3, 2.2)).Opening((5.5, 1), (7, 2.2));
            model.Wall($"back {bottom}", (-0.1, 5), (8.1, 5), bottom, top, 0.2);
            model.Wall($"left {bottom}", (0, 0.1), (0, 4.9), bottom, top, 0.2);
            model.Wall($"middle {bottom}", (4, 0.1), (4, 4.9), bottom, top, 0.2).Opening((2, -0.1), (3, 2.1));
            model.Wall($"right {bottom}", (8, 0.1), (8, 4.9), bottom, top, 0.2);
            model.Slab($"slab {bottom}", (-0.1, -0.1, top), (8.1, 5.1, bottom + 3));
        }
        return model;
    }

    /// <summary>A flat slab of 10 x 10 x 0.25 m on four columns of 0.25 x 0.25 x 3 m, a meter in from its edges.</summary>
    public static IfcModel SlabOnColumns()
    {
        var model = new IfcModel();
        foreach (var (i, at) in new Point[] { (1, 1), (-1, 1), (-1, -1), (1, -1) }.Index())
            model.Column($"C{i}", at * 3.875, 0, 3, Profile.Rectangle(0.25, 0.25));
        model.Slab("Slab", (-5, -5, 3), (5, 5, 3.25));
        return model;
    }
}
