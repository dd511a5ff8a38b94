global using Loadpath.Geometry;
global using Loadpath.Models;
global using static System.FormattableString;
