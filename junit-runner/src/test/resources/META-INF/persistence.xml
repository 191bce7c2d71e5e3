<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
  <persistence-unit name="office">
    <properties>
      <property name="hibernate.cache.region.factory_class" value="io.beanpot.support.MapCache"/>
    </properties>
  </persistence-unit>
</persistence>
