namespace Loadpath.Geometry;

/// <summary>A shape that cannot be built or reduced. It costs one element, never the run.</summary>
internal sealed class GeometryException(string message) : Exception(message);
