package io.beanpot.internal.subsystem.persistence.eclipselink;

import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.subsystem.persistence.provider.ProviderAdapter;
import io.beanpot.internal.subsystem.persistence.provider.RunningUnit;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.internal.support.platform.Edition;

/** EclipseLink, as GlassFish and Payara have it. This class refers to none of its types, as it may be absent. */
public final class EclipseLinkAdapter implements ProviderAdapter {
    private static final OptionalLibrary ECLIPSE_LINK =
            new OptionalLibrary("org.eclipse.persistence.jpa.PersistenceProvider", Edition.CURRENT.eclipseLink());

    public EclipseLinkAdapter() {
        ECLIPSE_LINK.require(Setting.PERSISTENCE_PROVIDER.key() + " = eclipselink");
    }

    @Override
    public RunningUnit start(UnitSetup setup) throws Exception {
        return EclipseLinkUnit.start(setup);
    }
}
