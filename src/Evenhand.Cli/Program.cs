using Evenhand.Cli;
using Evenhand.Cli.Shell;

HugePages.Request();
bool solves = args is ["solve" or "check", ..];
using StartupProfile? profile = solves ? StartupProfile.Start(args[0]) : null;
if (solves && profile is not { IsPlaying: true })
    WarmUp.Begin();
return App.Run(args, Terminal.OfProcess());
