using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Drags the rotor to a low speed, up to a high one, back down and to rest.</summary>
/// <remarks>
/// The two plateaus give flux and friction. The way up and the way down mirror each other, so friction and any steady voltage
/// error cancel in the difference of their energies, and J (ω_high² - ω_low²) is left.
/// </remarks>
internal struct SpinTest
{
    // Off a round number, so that the samples do not keep step with the Hall edges.
    private const float SpeedShare = 0.5973f;
    private const float VoltageShare = 0.8f;
    private const float LargestStep = 0.2f;
    private const float SpeedRatio = 3f;

    // Shares of the most torque that the test current gives.
    private const float AccelerationShare = 0.25f;
    private const float LoadShare = 0.5f;

    // The most power that braking returns, over what the windings burn. So the bus is never charged.
    private const float BrakingShare = 0.8f;
    private const float LongestClimb = 8f;

    private Part _part;
    private OpenLoopSpin _openLoop;
    private Plateau _low;
    private Plateau _high;
    private EncoderSurvey _encoder;
    private CompensatedSum _energyDifference;
    private CompensatedSum _angleDifference;
    private float _lowSpeed;
    private float _highSpeed;
    private float _from;
    private float _to;
    private float _duration;
    private float _settleTime;
    private float _plateauTime;

    private enum Part
    {
        Plan,
        Rise,
        SettleLow,
        Low,
        Up,
        SettleHigh,
        High,
        Down,
        SettleLowAgain,
        Halt,
        Rest,
    }

    /// <summary>Gets the electrical speed that the rotor is dragged at (rad/s).</summary>
    public float Speed { readonly get; private set; }

    public readonly Angle LagAtHighSpeed => _high.Lag;

    public bool Step(Measurement measurement, Angle shaft)
    {
        if (_part == Part.Plan)
        {
            Plan(measurement);
            return false;
        }

        _openLoop.Measure(measurement);
        Record(measurement, shaft);
        float done = FloatMath.Min(measurement.Elapsed / _duration, 1f);
        Speed = _from + ((_to - _from) * done * done * (3f - (2f * done)));
        _openLoop.Steer(measurement, Speed);
        return done >= 1f && EndPart(measurement);
    }

    /// <summary>Returns the highest electrical speed that the motor's rating, the bus, the sample rate and patience allow.</summary>
    private static float HighestSpeed(Measurement measurement)
    {
        ref readonly Findings found = ref measurement.Found;
        float voltage = (VoltageShare * measurement.MaxVoltage) - (1.2f * found.DeadTimeVoltage);
        float drop = found.Resistance * found.TestCurrent;
        float flux = found.ActiveFlux + (found.InductanceQ * found.TestCurrent);

        // At most 3/4 of the back-EMF lies along the resistive drop.
        float byVoltage = (MathF.Sqrt((voltage * voltage) - (0.44f * drop * drop)) - (0.75f * drop)) / flux;
        float unhindered = found.SwingFrequency * found.SwingFrequency * LongestClimb;
        float byTime = FloatMath.Min(AccelerationShare * unhindered, MathF.Sqrt(BrakingShare * drop * unhindered / found.ActiveFlux));
        float byRating = SpeedShare * measurement.Plan.MaxSpeed * found.PolePairs;
        return FloatMath.Min(FloatMath.Min(byRating, LargestStep / measurement.Period), FloatMath.Min(byTime, byVoltage));
    }

    private void Plan(Measurement measurement)
    {
        float swingTime = FloatMath.TwoPi / measurement.Found.SwingFrequency;
        _lowSpeed = HighestSpeed(measurement) / SpeedRatio;
        _settleTime = FloatMath.Max(0.1f, 2f * swingTime);
        _plateauTime = FloatMath.Max(FloatMath.Max(0.25f, 2f * swingTime), 4f * FloatMath.TwoPi / _lowSpeed);
        if (measurement.IsPlausible(_lowSpeed, 0.1f, float.MaxValue))
        {
            _openLoop.Begin(measurement);
            Ramp(measurement, _lowSpeed);
        }
    }

    private void Record(Measurement measurement, Angle shaft)
    {
        float speed = measurement.Excitation.Speed;
        if (_part is Part.Low or Part.High)
        {
            (_part == Part.Low ? ref _low : ref _high).Add(_openLoop, speed, measurement.Interval);
            _encoder.Add(measurement, shaft, locates: _part == Part.High);
        }

        if (_part is >= Part.Low and <= Part.SettleLowAgain)
        {
            float interval = _part < Part.High ? measurement.Interval : -measurement.Interval;
            _energyDifference.Add(_openLoop.Power * interval);
            _angleDifference.Add(speed * interval);
        }
    }

    private bool EndPart(Measurement measurement)
    {
        switch (_part)
        {
            case Part.SettleLow or Part.SettleHigh:
                measurement.Excitation.SurveysHalls = _part == Part.SettleHigh && measurement.Plan.HasHalls;
                Stay(measurement, _plateauTime);
                break;
            case Part.Low when EndLow(measurement):
                Ramp(measurement, _highSpeed);
                break;
            case Part.High when EndHigh(measurement):
                Ramp(measurement, _lowSpeed);
                break;
            case Part.SettleLowAgain:
                Ramp(measurement, 0f);
                break;
            case Part.Rest:
                return FindMechanics(measurement);
            default:
                Stay(measurement, _settleTime);
                break;
        }

        return false;
    }

    private bool EndLow(Measurement measurement)
    {
        ref Findings found = ref measurement.Found;
        if (!Followed(measurement, _low) || !_encoder.FindPolePairs(measurement, _low.Turned))
        {
            return false;
        }

        // At worst the load is a fan's, and grows with the square of the speed.
        found.ActiveFlux = _low.ActiveFlux;
        float ratio = FloatMath.Clamp(MathF.Sqrt(LoadShare / FloatMath.Max(_low.LagSine, 0.01f)), 1.5f, 2f * SpeedRatio);
        _highSpeed = FloatMath.Min(HighestSpeed(measurement), ratio * _lowSpeed);
        return measurement.IsPlausible(_highSpeed, 1.2f * _lowSpeed, float.MaxValue);
    }

    private bool EndHigh(Measurement measurement)
    {
        ref Findings found = ref measurement.Found;
        measurement.Excitation.SurveysHalls = false;
        float active = _high.ActiveFlux;
        found.FluxLinkage = active - ((found.SecantInductanceD - found.InductanceQ) * found.TestCurrent * _high.LagCosine);
        return Followed(measurement, _high)
            && _encoder.FindOffset(measurement, _high.Turned, _high.Lag)
            && measurement.IsPlausible(active, 0.75f * found.ActiveFlux, 1.33f * found.ActiveFlux)
            && measurement.IsPlausible(found.FluxLinkage, 1e-6f, 100f);
    }

    private static bool Followed(Measurement measurement, in Plateau plateau)
    {
        float share = plateau.ActiveFlux * plateau.LagCosine / measurement.Found.ActiveFlux;
        float due = plateau.Speed / measurement.Found.PolePairs;
        return share > 0.3f || measurement.Fail(Faults.BlockedShaft, FloatMath.Max(share, 0f) * due, due);
    }

    private readonly bool FindMechanics(Measurement measurement)
    {
        ref Findings found = ref measurement.Found;
        float low = _lowSpeed / found.PolePairs;
        float high = _highSpeed / found.PolePairs;

        // Damping leaves the two ways a little unequal in length, and friction has taken its share of the difference.
        float further = _angleDifference.Value - (2f * (_high.Lag - _low.Lag).Radians);
        float unmatched = further * (_high.Power - _low.Power) / (_highSpeed - _lowSpeed);

        // As its lag changes, a salient rotor also stores energy in the field.
        float squaredCosines = (_high.LagCosine * _high.LagCosine) - (_low.LagCosine * _low.LagCosine);
        float stored = 1.5f * (found.SecantInductanceD - found.InductanceQ) * found.TestCurrent * found.TestCurrent * squaredCosines;
        found.Inertia = (_energyDifference.Value - unmatched - stored) / ((high * high) - (low * low));

        // The line passes through the faster point, which is the surer one.
        float drag = FloatMath.Max(_high.Power / high, 0f);
        found.ViscousFriction = FloatMath.Clamp((drag - (_low.Power / low)) / (high - low), 0f, drag / high);
        found.CoulombFriction = FloatMath.Max(drag - (found.ViscousFriction * high), 0f);
        return measurement.IsPlausible(found.Inertia, 1e-10f, 1e4f);
    }

    private void Ramp(Measurement measurement, float target)
    {
        // Both ways take the same time. The ramp is an S, whose steepest slope is 1.5 times its mean.
        ref readonly Findings found = ref measurement.Found;
        float emf = FloatMath.Max(_to, target) * found.ActiveFlux;
        float share = FloatMath.Min(AccelerationShare, BrakingShare * found.Resistance * found.TestCurrent / emf);
        float time = 1.5f * MathF.Abs(target - _to) / (share * found.SwingFrequency * found.SwingFrequency);
        Stay(measurement, FloatMath.Max(time, 2f * _settleTime));
        _to = target;
    }

    private void Stay(Measurement measurement, float time)
    {
        _part++;
        _from = _to;
        _duration = time;
        measurement.RestartClock();
    }
}
