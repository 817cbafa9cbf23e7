using Evenhand.Cli;
using Evenhand.Cli.Shell;

HugePages.Request();
WarmUp.Begin();
return App.Run(args, Terminal.OfProcess());
