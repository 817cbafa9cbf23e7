using Evenhand.Cli;
using Evenhand.Cli.Shell;

HugePages.Request();
using StartupProfile? profile = args is ["solve" or "check", ..] ? StartupProfile.Start(args[0]) : null;
if (profile is not { IsPlaying: true })
    WarmUp.Begin();
return App.Run(args, Terminal.OfProcess());
