// Starts Pawl with the Node that lies beside it. Hooks start that Node themselves.
using System.Diagnostics;

var home = Path.Combine(AppContext.BaseDirectory, "pawl");
var node = Path.Combine(home, OperatingSystem.IsWindows() ? "node.exe" : "node");
// As in a hook, a tool that needs Node gets this one if there is no other.
Environment.SetEnvironmentVariable("PATH", Environment.GetEnvironmentVariable("PATH") + Path.PathSeparator + home);
// Ctrl+C reaches Pawl too, which has unstaged edits to put back before the prompt returns.
Console.CancelKeyPress += (_, press) => press.Cancel = true;
using var pawl = Process.Start(node, [Path.Combine(home, "dist", "pawl.cjs"), .. args]);
pawl.WaitForExit();
return pawl.ExitCode;
