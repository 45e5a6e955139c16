# frozen_string_literal: true

# A company's server without namespaces. It has auth, which needs log. The default source has a stranger's of each.
module PrivateServer
  def corp
    @corp ||= begin
      host = another_server
      host.publish "own/auth", "1.0.0", "log" => ">= 0"
      host.publish "own/log"
      %w[auth log @corp/auth].each { |id| publish id, "9.0.0" }
      @corp_host = host
      "#{host.url}/own"
    end
  end

  def corp_host = corp && @corp_host
  def corp_gems = ["own/log 1.0.0", "own/auth 1.0.0"]
  def corp_line = "namespaced_source '#{corp}', for: '@corp'"
  def gemrc(line) = write("../home/.gemrc", "#{read("../home/.gemrc")}:namespaced:\n  #{line}\n")
end
