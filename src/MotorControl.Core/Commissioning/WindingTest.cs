using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>Measures resistance and inductances with the rotor held, at half and at all of the test current.</summary>
/// <remarks>
/// No phase current changes sign, so dead time costs the same voltage throughout. It drops out of the slope between the two
/// currents, and does not touch a small wave on top of them.
/// </remarks>
internal struct WindingTest
{
    private const float WindowTime = 0.1f;
    private const int FewestSamples = 128 * Exciter.WaveSamples;
    private const int MostSamples = 64 * FewestSamples;
    private const float Precision = 0.002f;
    private const int FadeSamples = 16 * Exciter.WaveSamples;
    private const float RippleShare = 0.12f;

    // sin(π / WaveSamples)
    private const float HalfStepSine = 0.38268343f;

    private Part _part;
    private bool _atFull;
    private RestDetector _rest;
    private Level _half;
    private Level _full;

    private enum Part
    {
        Settle,
        Steady,
        FadeInD,
        WaveD,
        FadeInQ,
        WaveQ,
        Resistance,
        Inductances,
    }

    public bool Step(Measurement measurement)
    {
        ref Level level = ref _atFull ? ref _full : ref _half;
        ref Excitation excitation = ref measurement.Excitation;
        float amplitude =
            FloatMath.Min(RippleShare * measurement.Found.TestCurrent * measurement.Found.Impedance, 0.4f * measurement.MaxVoltage);
        float samples = SamplesFor(measurement, amplitude);
        float progress = measurement.Window.Count / FloatMath.Min(samples, MostSamples);
        bool windowIsFull = progress >= 1f;
        switch (_part)
        {
            case Part.Settle:
                measurement.Hold((_atFull ? 1f : 0.5f) * measurement.Found.TestCurrent);

                // Past this, noise alone could put Ld out by several percent.
                return _rest.Step(measurement) && measurement.IsPlausible(samples, 0f, 36f * MostSamples) && Next(measurement);
            case Part.Steady when !windowIsFull:
                level.Add(measurement.Samples.Sums, progress);
                return false;
            case Part.Steady:
                excitation.Mode = ExcitationMode.Voltage;
                excitation.Bias = new(level.Voltage, 0f);
                excitation.Wave = default;
                return Next(measurement);
            case Part.FadeInD or Part.FadeInQ:
                // A wave that began or ended at once would leave an offset of its own size.
                float share = FloatMath.Min((float)measurement.Window.Count / FadeSamples, 1f);
                excitation.Wave = (_part == Part.FadeInD ? new Dq(share, 0f) : new Dq(1f - share, share)) * amplitude;
                return measurement.Window.Count >= 2 * FadeSamples && Next(measurement);
            case Part.WaveD when windowIsFull:
                level.AdmittanceD = Admittances(measurement, excitation.Wave.D).D;
                return Next(measurement);
            case Part.WaveQ when windowIsFull:
                (level.Coupling, level.AdmittanceQ) = Admittances(measurement, excitation.Wave.Q);
                excitation.Mode = ExcitationMode.Hold;
                _part = _atFull ? Part.Resistance : Part.Settle;
                _atFull = true;
                measurement.RestartClock();
                return false;
            case Part.Resistance:
                return FindResistance(measurement) && Next(measurement);
            case Part.Inductances:
                // The rotor's axes are not known then, so the procedure has to try a lower current.
                return measurement.Found.RestsAskew || FindInductances(measurement);
            default:
                return false;
        }
    }

    // N samples give an amplitude to within the noise times sqrt(2 / N). A ripple that the bus keeps small takes longer.
    private static float SamplesFor(Measurement measurement, float amplitude)
    {
        float ratio = measurement.Found.Noise * measurement.Found.Impedance / (Precision * amplitude);
        return FloatMath.Max(2f * ratio * ratio, FloatMath.Max(WindowTime / measurement.Period, FewestSamples));
    }

    // Where a current period is several carriers, each new voltage is spread over two samples, which weakens the wave.
    private static Dq Admittances(Measurement measurement, float amplitude)
    {
        float late = measurement.Plan.LateShare;
        return measurement.Window.Ripple * (1f / (amplitude * MathF.Sqrt(1f - (4f * late * (1f - late) * HalfStepSine * HalfStepSine))));
    }

    // For a sampled R-L circuit, Z² = R² + (R sin(θ/2) / sinh(RT / 2L))², where θ is the wave's step. It holds however short L/R is.
    private static float InductanceOf(Measurement measurement, float admittance)
    {
        float resistance = measurement.Found.Resistance;
        float reactance = MathF.Sqrt((1f / (admittance * admittance)) - (resistance * resistance));
        float sinh = resistance * HalfStepSine / reactance;

        // A Padé form of x / asinh(x), good to 0.5 % while L/R is over half a period.
        float stretch = (1f + (0.45f * sinh * sinh)) / (1f + (17f / 60f * sinh * sinh));
        return reactance * measurement.Period * stretch / (2f * HalfStepSine);
    }

    private bool Next(Measurement measurement)
    {
        _part++;
        measurement.RestartClock();
        return false;
    }

    private readonly bool FindResistance(Measurement measurement)
    {
        ref Findings found = ref measurement.Found;
        found.Resistance = (_full.Voltage - _half.Voltage) / (_full.Current - _half.Current);

        // Along a phase, the three legs' losses add up to 4/3 of one.
        found.ResidualLoss = 0.75f * (_full.Voltage - (found.Resistance * _full.Current));
        found.DeadTimeVoltage = FloatMath.Max(measurement.DeadTimeVoltage + found.ResidualLoss, 0f);
        found.InductanceAcross = InductanceOf(measurement, _full.AdmittanceQ);

        // Far too much current turns the rotor by nearly 90°, which at the full current looks like no turn at all.
        bool isAskew = _full.IsAskew || (_half.IsAskew && _half.AdmittanceQ > _half.AdmittanceD);

        // A rotor that lies within 2° of the same angle at both currents is held there by something else.
        bool hasTurned = (_full.Saliency - _half.Saliency).Magnitude > 0.07f * _full.Saliency.Magnitude;
        found.RestsAskew = isAskew && hasTurned && measurement.CanLowerCurrent;
        return measurement.IsPlausible(found.Resistance, 1e-5f, 1e4f);
    }

    private readonly bool FindInductances(Measurement measurement)
    {
        ref Findings found = ref measurement.Found;
        Dq half = _half.Principal;
        found.SecantInductanceD = InductanceOf(measurement, half.D);
        found.InductanceQ = InductanceOf(measurement, half.Q);

        // The current aids the magnet and saturates the iron, so the two values are extended to zero current.
        float saturated = InductanceOf(measurement, _full.Principal.D);
        found.InductanceD = (2f * found.SecantInductanceD) - saturated;
        if (!measurement.IsPlausible(found.InductanceD, 1e-7f, 100f) || !measurement.IsPlausible(found.InductanceQ, 1e-7f, 100f))
        {
            return false;
        }

        float gain = 0.25f * FloatMath.Min(saturated, found.InductanceQ) / measurement.Period;
        measurement.TuneCurrentLoop(gain, FloatMath.Clamp(0.2f * found.Resistance / gain, 0.06f, 1f));
        return true;
    }

    private struct Level
    {
        public float AdmittanceD;
        public float AdmittanceQ;
        public float Coupling;

        private float _voltage;
        private float _current;
        private float _weight;

        public readonly float Voltage => _voltage / _weight;

        public readonly float Current => _current / _weight;

        /// <summary>Gets the admittances along the rotor's own axes, which friction can leave off the frame's.</summary>
        public readonly Dq Principal
        {
            get
            {
                float mean = 0.5f * (AdmittanceD + AdmittanceQ);
                float spread = new Dq(AdmittanceD - mean, Coupling).Magnitude;
                return AdmittanceD > AdmittanceQ ? new(mean + spread, mean - spread) : new(mean - spread, mean + spread);
            }
        }

        /// <summary>Gets the difference of the rotor's two admittances, as a vector at twice the rotor's angle from the frame.</summary>
        public readonly Dq Saliency => new(AdmittanceD - AdmittanceQ, 2f * Coupling);

        /// <summary>Gets whether one admittance is half as much again as the other, and their axes over 15° from the frame's.</summary>
        public readonly bool IsAskew =>
            Saliency.Q > 0.58f * MathF.Abs(Saliency.D) && Saliency.Magnitude > 0.2f * (AdmittanceD + AdmittanceQ);

        // The window tapers. Otherwise L times the difference of the noisy currents at its ends would be in the mean voltage.
        public void Add(in Readings sums, float progress)
        {
            float weight = progress * (1f - progress);
            _voltage += weight * sums.Voltage.D;
            _current += weight * sums.Current.D;
            _weight += weight * sums.Count;
        }
    }
}
