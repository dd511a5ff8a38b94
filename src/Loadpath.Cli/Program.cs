using System.Text;
using Loadpath.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return (int)new Commands(Console.Out, Console.Error).Execute(args);
