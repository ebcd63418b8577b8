// A global setting of sbt, for a build and for its plugins. It adds mavenRepositories and logins.
externalResolvers := sys.env("REPOSITORIES").split(' ').filter(_.nonEmpty).toSeq.map { url =>
  (url at url).withAllowInsecureProtocol(true)
} ++ externalResolvers.value

credentials ++= sys.env("LOGINS").split(' ').map(_.split('=')).toSeq.collect { case Array(host, name) =>
  Credentials("", host, sys.env(name + "_USER"), sys.env(name + "_PASSWORD"))
}
