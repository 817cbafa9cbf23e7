using Evenhand.Cli;
using Evenhand.Cli.Shell;

return App.Run(args, Terminal.OfProcess());
