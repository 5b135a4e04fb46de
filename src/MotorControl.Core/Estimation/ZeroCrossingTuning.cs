namespace MotorControl.Estimation;

/// <summary>The constants of a <see cref="ZeroCrossingTracker"/>. Shares are of a 60° step, in 256ths.</summary>
/// <param name="DelayShare">From a crossing to the commutation.</param>
/// <param name="BlankingShare">From a commutation to when edges count again.</param>
internal readonly record struct ZeroCrossingTuning(int DelayShare, int BlankingShare);
