using MotorControl;

namespace Portability
{
    /// <summary>A user's settings, whose generated code must compile with no polyfill of ours.</summary>
    internal readonly partial record struct OwnSettings
    {
        /// <summary>Gets the speed.</summary>
        [Setting(1, "speed_rpm", Min = 0f, Max = 2f)]
        public float Speed { get; init; }

        /// <summary>Gets the trip levels.</summary>
        [SettingGroup(100)]
        public MotorControl.Supervision.ProtectionLimits Limits { get; init; }
    }
}

namespace System.Runtime.CompilerServices
{
    /// <summary>What every netstandard2.0 project declares in order to have init accessors.</summary>
    internal static class IsExternalInit
    {
    }
}
