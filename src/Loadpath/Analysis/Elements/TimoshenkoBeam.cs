using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// A prismatic beam with shear deformation, skew principal axes, rigid offsets and end releases. Its stiffness is the
/// inverse of the exact flexibility of a cantilever (Przemieniecki, Theory of Matrix Structural Analysis, chapter 7), so
/// it cannot lock. The shear center is taken at the centroid, and warping is free.
/// </summary>
internal sealed class TimoshenkoBeam
{
    /// <summary>Gauss points on the unit interval, with weights. Four of them integrate the square of a cubic exactly.</summary>
    private static readonly (double At, double Weight)[] Gauss =
    [
        (0.069431844202973712, 0.17392742256872693), (0.33000947820757187, 0.32607257743127307),
        (0.66999052179242813, 0.32607257743127307), (0.93056815579702629, 0.17392742256872693),
    ];

    private readonly BeamElement beam;
    private readonly double length;
    private readonly Frame axes;

    /// <summary>In the axes of the section, at the centroid, with the releases condensed out.</summary>
    private readonly Matrix stiffness;

    /// <summary>From the motion of the nodes to that of the beam's ends, in the axes of the section.</summary>
    private readonly Matrix toLocal;

    /// <summary>The same, but with each released end moving as the beam lets it.</summary>
    private readonly Matrix toEnds;

    /// <summary>From the motion of the ends' nodes to that of the ends themselves, in the axes of the section.</summary>
    private readonly Matrix slaved = Matrix.Identity(12);

    /// <summary>The strains for unit section forces, and the stiffness of the beam as a cantilever.</summary>
    private readonly Matrix compliance, cantilever;

    public TimoshenkoBeam(BeamElement beam, Mesh mesh)
    {
        this.beam = beam;
        length = beam.Span(mesh).Length;
        axes = beam.Axes(mesh);
        toEnds = toLocal = Kinematics.Of(axes, [beam.StartOffset, beam.EndOffset]);
        compliance = Compliance(beam);
        cantilever = Flexibility().Inverse();
        stiffness = cantilever.Congruent(Deformation());

        var released = (int)beam.StartRelease | (int)beam.EndRelease << 6;
        double[] diagonal = [.. Enumerable.Range(0, 12).Select(i => stiffness[i, i])];
        foreach (var unknown in Enumerable.Range(0, 12).Where(i => (released >> i & 1) == 1))
        {
            var step = Release(unknown);
            (stiffness, slaved) = (stiffness.Congruent(step), slaved * step);
            DropRoundOff(diagonal);
        }
        if (released != 0)
            toEnds = slaved * toLocal;
    }

    public ElementMatrices Matrices()
    {
        var (line, polar) = (beam.Material.Density * beam.Section.Area, beam.Material.Density * (beam.Section.Iy + beam.Section.Iz));
        var inertia = Matrix.Of([line, 0, 0, 0], [0, line, 0, 0], [0, 0, line, 0], [0, 0, 0, polar]);
        var mass = new Matrix(12);
        foreach (var (at, weight) in Gauss)
            mass.AddCongruent(Shapes(at), inertia, weight * length);
        return new(stiffness.Congruent(toLocal), mass.Congruent(toEnds));
    }

    /// <summary>The loads on the nodes that stand for a load along the beam.</summary>
    public double[] NodeLoads(BeamLoad load) => toEnds.TransposeTimes(EndLoads(load));

    /// <summary>What the rest of the beam puts on the part before its start, its middle and its end.</summary>
    public double[] SectionForces(double[] motion, IReadOnlyList<BeamLoad> loads)
    {
        var ends = stiffness.Times(toLocal.Times(motion));
        foreach (var load in loads)
            Vectors.AddScaled(ends, -1, slaved.TransposeTimes(EndLoads(load)));
        var last = Vector6.Of(ends.AsSpan(6));
        return [.. new[] { 0, 0.5, 1 }.SelectMany(at =>
            loads.Aggregate(last.About(Vector3.UnitX * ((at - 1) * length)), (sum, load) => sum + Beyond(load, at)).ToArray())];
    }

    /// <summary>The geometric stiffness in bending, under an axial force that goes linearly from one value to another.</summary>
    public Matrix Geometric(double start, double end)
    {
        var geometric = new Matrix(12);
        foreach (var (t, weight) in Gauss)
        {
            var (chord, first, second) = (6 * t * (1 - t) / length, (1 - t) * (1 - 3 * t), t * (3 * t - 2));
            var slopes = Matrix.Of([0, -chord, 0, 0, 0, first, 0, chord, 0, 0, 0, second],
                [0, 0, -chord, 0, -first, 0, 0, 0, chord, 0, -second, 0]);
            geometric.AddCongruent(slopes, Matrix.Identity(2), double.Lerp(start, end, t) * weight * length);
        }
        return geometric.Congruent(toEnds);
    }

    private static Matrix Compliance(BeamElement beam)
    {
        var (section, e, g) = (beam.Section, beam.Material.YoungModulus, beam.Material.ShearModulus);
        var bending = e * (section.Iy * section.Iz - section.Iyz * section.Iyz);
        return Matrix.Of(
            [1 / (e * section.Area), 0, 0, 0, 0, 0],
            [0, 1 / (g * section.ShearAreaY), 0, 0, 0, 0],
            [0, 0, 1 / (g * section.ShearAreaZ), 0, 0, 0],
            [0, 0, 0, 1 / (g * section.J), 0, 0],
            [0, 0, 0, 0, section.Iz / bending, section.Iyz / bending],
            [0, 0, 0, 0, section.Iyz / bending, section.Iy / bending]);
    }

    /// <summary>
    /// The opposite of the fixed-end forces: those that bring the tip of the loaded cantilever back, and their
    /// reactions.
    /// </summary>
    private double[] EndLoads(BeamLoad load)
    {
        var tip = new double[6];
        foreach (var part in new[] { new Interval(0, load.Stretch.Low), load.Stretch }.Where(part => part.Length > 0))
        {
            foreach (var (at, weight) in Gauss)
                Vectors.AddScaled(tip, weight * part.Length * length,
                    Lever(1 - part.At(at)).TransposeTimes(compliance.Times(Beyond(load, part.At(at)).ToArray())));
        }
        var last = Vector6.Of(cantilever.Times(tip));
        var first = Beyond(load, -1).About(Vector3.UnitX * length) + last.About(Vector3.UnitX * -length) * -1;
        return [.. first.ToArray(), .. last.ToArray()];
    }

    /// <summary>The part of a load that lies beyond a fraction of the length, about that point. One on the very end is beyond it.</summary>
    private Vector6 Beyond(BeamLoad load, double at)
    {
        Vector3 Local(Vector3 vector) => axes.FlattenDirection(vector).At(vector.Dot(axes.Z));
        var (stretch, part) = (load.Stretch, load.Stretch.Intersect(new(at, 1)));
        var share = stretch.Length > 0 ? Math.Max(part.Length, 0) / stretch.Length : stretch.Low > at || stretch.Low == 1 ? 1 : 0;
        var total = new Vector6(Local(load.Total.Linear), Local(load.Total.Angular));
        return total.About(Vector3.UnitX * ((at - part.Middle) * length)) * share;
    }

    /// <summary>The motion of the free end of a cantilever under unit forces and moments there.</summary>
    private Matrix Flexibility()
    {
        var flexibility = new Matrix(6);
        foreach (var (at, weight) in Gauss)
            flexibility.AddCongruent(Lever(at), compliance, weight * length);
        return flexibility;
    }

    /// <summary>The section forces from unit forces and moments that act a fraction of the length further on.</summary>
    private Matrix Lever(double fraction)
    {
        var forces = Matrix.Identity(6);
        (forces[4, 2], forces[5, 1]) = (-fraction * length, fraction * length);
        return forces;
    }

    /// <summary>The motion of the second end, less what the rigid motion of the first gives it.</summary>
    private Matrix Deformation()
    {
        var deformation = new Matrix(6, 12);
        for (var i = 0; i < 6; i++)
            (deformation[i, i], deformation[i, i + 6]) = (-1, 1);
        (deformation[1, 5], deformation[2, 4]) = (-length, length);
        return deformation;
    }

    /// <summary>The three displacements and the twist at a fraction of the length: linear along the axis, and cubic across it.</summary>
    private Matrix Shapes(double t)
    {
        var (end, startSlope, endSlope) = (t * t * (3 - 2 * t), length * t * (1 - t) * (1 - t), -length * t * t * (1 - t));
        return Matrix.Of(
            [1 - t, 0, 0, 0, 0, 0, t, 0, 0, 0, 0, 0],
            [0, 1 - end, 0, 0, 0, startSlope, 0, end, 0, 0, 0, endSlope],
            [0, 0, 1 - end, 0, -startSlope, 0, 0, 0, end, 0, -endSlope, 0],
            [0, 0, 0, 1 - t, 0, 0, 0, 0, 0, t, 0, 0]);
    }

    /// <summary>The map that gives one unknown the value at which its end force vanishes.</summary>
    private Matrix Release(int unknown)
    {
        var step = Matrix.Identity(12);
        for (var j = 0; j < 12; j++)
            step[unknown, j] = j == unknown || stiffness[unknown, unknown] == 0 ? 0 : -stiffness[unknown, j] / stiffness[unknown, unknown];
        return step;
    }

    /// <summary>Where releases leave no stiffness they must leave exactly none, or round-off would hold a mechanism up.</summary>
    private void DropRoundOff(double[] diagonal)
    {
        for (var i = 0; i < 12; i++)
        {
            for (var j = 0; j < 12; j++)
                stiffness[i, j] = Math.Abs(stiffness[i, j]) < 1e-12 * Math.Sqrt(diagonal[i] * diagonal[j]) ? 0 : stiffness[i, j];
        }
    }
}
