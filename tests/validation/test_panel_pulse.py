from core.structure.panel.pulse import YieldingOscillator


def test_the_oscillator_under_an_impulse(compare):
    spring, impulse = YieldingOscillator(mass=80.0, stiffness=5e7, resistance=2e5), 800.0
    seconds = spring.period / 2000
    ours = spring.under_pulse(2 * impulse / seconds, seconds, "triangle").permanent
    balance = impulse**2 / (2 * spring.mass * spring.resistance) - spring.resistance / (2 * spring.stiffness)
    compare(
        "Panel, permanent deflection after an impulse [mm]",
        "Energy balance",
        1e3 * balance,
        1e3 * ours,
        rel=1e-3,
    )
