namespace MotorControl.Testing;

/// <summary>A synchronous machine in the steady state, whose best operating points are found by trying a grid of currents.</summary>
internal sealed record TorqueSearch(int PolePairs, double Resistance, double InductanceD, double InductanceQ, double Flux)
{
    public double Torque(double d, double q) => 1.5 * PolePairs * ((((InductanceD * d) + Flux) * q) - (InductanceQ * q * d));

    /// <summary>Returns the voltage's length at an electrical speed.</summary>
    public double Voltage(double d, double q, double speed)
    {
        double alongD = (Resistance * d) - (speed * InductanceQ * q);
        double alongQ = (Resistance * q) + (speed * ((InductanceD * d) + Flux));
        return Math.Sqrt((alongD * alongD) + (alongQ * alongQ));
    }

    /// <summary>Returns the size of the most torque of one sign within both limits, or zero.</summary>
    public double MaxTorque(int sign, double speed, double maxVoltage, double maxCurrent)
    {
        const int Cells = 60;
        (double Torque, double D, double Q) best = default;
        for (double span = maxCurrent; span > 0.005 * maxCurrent; span /= 5)
        {
            (_, double middleD, double middleQ) = best;
            for (int row = -Cells; row <= Cells; row++)
            {
                for (int column = -Cells; column <= Cells; column++)
                {
                    double d = middleD + (span * row / Cells);
                    double q = middleQ + (span * column / Cells);
                    double torque = sign * Torque(d, q);
                    if (torque > best.Torque && (d * d) + (q * q) <= maxCurrent * maxCurrent && Voltage(d, q, speed) <= maxVoltage)
                    {
                        best = (torque, d, q);
                    }
                }
            }
        }

        return best.Torque;
    }
}
