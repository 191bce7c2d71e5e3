<jboss-web>
  <context-root>/desk</context-root>
  <security-domain>other</security-domain>
</jboss-web>
