namespace Loadpath.Models;

/// <summary>The size of a model.</summary>
public sealed record ModelCounts
{
    internal ModelCounts()
    {
    }

    /// <summary>Beams, columns and braces.</summary>
    public int CurveMembers { get; internal init; }

    /// <summary>Slabs, walls and plates.</summary>
    public int SurfaceMembers { get; internal init; }

    /// <summary>Massive parts that stay solid.</summary>
    public int VolumeMembers { get; internal init; }

    /// <summary>Nodes of the mesh.</summary>
    public int Nodes { get; internal init; }

    /// <summary>Beam, shell and solid elements.</summary>
    public int FiniteElements { get; internal init; }

    /// <summary>Shell elements with four nodes.</summary>
    public int Quadrilaterals { get; internal init; }

    /// <summary>Shell elements with three nodes.</summary>
    public int Triangles { get; internal init; }

    /// <summary>Groups of nodes that move as one.</summary>
    public int RigidBodies { get; internal init; }

    /// <summary>Supported nodes.</summary>
    public int Supports { get; internal init; }

    /// <summary>The intended length of an element, in m.</summary>
    public double MeshSize { get; internal init; }
}

/// <summary>A material as it was used.</summary>
public sealed record MaterialSummary
{
    internal MaterialSummary()
    {
    }

    /// <summary>Its name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>In Pa.</summary>
    public double YoungModulus { get; internal init; }

    /// <summary>In Pa.</summary>
    public double ShearModulus { get; internal init; }

    /// <summary>Poisson's ratio.</summary>
    public double PoissonRatio { get; internal init; }

    /// <summary>In kg/m³.</summary>
    public double Density { get; internal init; }

    /// <summary>Where the values came from.</summary>
    public string Origin { get; internal init; } = "";
}

/// <summary>A section as it was used, about its centroid. Its z axis is the one nearest to up, or along its web.</summary>
public sealed record SectionSummary
{
    internal SectionSummary()
    {
    }

    /// <summary>Its name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>In m².</summary>
    public double Area { get; internal init; }

    /// <summary>The integral of z², in m⁴.</summary>
    public double Iy { get; internal init; }

    /// <summary>The integral of y², in m⁴.</summary>
    public double Iz { get; internal init; }

    /// <summary>The integral of yz, in m⁴.</summary>
    public double Iyz { get; internal init; }

    /// <summary>The Saint-Venant torsion constant, in m⁴.</summary>
    public double J { get; internal init; }

    /// <summary>For shear along y, in m².</summary>
    public double ShearAreaY { get; internal init; }

    /// <summary>For shear along z, in m².</summary>
    public double ShearAreaZ { get; internal init; }
}
